package dev.shipcast.engine.internal.counting;

import org.jspecify.annotations.Nullable;

/**
 * How one item counts.
 *
 * @param leftOutBecause why it is no defect, such as {@code type Story}; null if it is one
 * @param module the name of its module
 * @param weight its severity, from 1 (trivial) to 8 (blocker)
 * @param severe whether it is a blocker or critical
 * @param fixed whether it was closed by a fix, rather than given up
 */
public record Counting(@Nullable String leftOutBecause, String module, int weight, boolean severe, boolean fixed) {
    /** How the reason starts for an item that was a defect until it was resolved as none. */
    static final String BY_RESOLUTION = "resolution ";

    /** Returns whether it counted while it was open, as a duplicate does. */
    public boolean isDismissed() {
        return leftOutBecause != null && leftOutBecause.startsWith(BY_RESOLUTION);
    }
}
