package dev.shipcast.models.forecast;

/** The time after a release in which defects count as remaining. */
public final class Window {
    private final double length;
    private final boolean rolling;

    private Window(double length, boolean rolling) {
        if (!(length > 0 && Double.isFinite(length))) {
            throw new IllegalArgumentException("a window needs a positive length, but got " + length);
        }
        this.length = length;
        this.rolling = rolling;
    }

    /** Returns the window that lasts for a horizon from the release on, whenever that is. */
    public static Window rolling(double horizon) {
        return new Window(horizon, true);
    }

    /** Returns the window that ends at a fixed time from now. */
    public static Window until(double endOfLife) {
        return new Window(endOfLife, false);
    }

    /** Returns when the window of a release at the given time ends. */
    public double end(double release) {
        return rolling ? release + length : Math.max(release, length);
    }

    /** Returns the latest release that makes sense. */
    double latestRelease() {
        return rolling ? Double.POSITIVE_INFINITY : length;
    }
}
