package dev.shipcast.models;

/**
 * An uncertain quantity, in the units of whatever it describes.
 *
 * @param low the 5th percentile
 * @param median the 50th percentile
 * @param high the 95th percentile
 */
public record Range(double low, double median, double high) {
    /** Refuses percentiles that are out of order or not finite. */
    public Range {
        if (!(low <= median && median <= high && Double.isFinite(low) && Double.isFinite(high))) {
            throw new IllegalArgumentException(
                    "a range needs finite low <= median <= high, but got " + low + ", " + median + ", " + high);
        }
    }
}
