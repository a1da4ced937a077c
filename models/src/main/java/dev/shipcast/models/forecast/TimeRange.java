package dev.shipcast.models.forecast;

/**
 * An uncertain time from the end of the counts, in their unit. A percentile that lies beyond what can be forecast is
 * positive infinity.
 *
 * @param low the 5th percentile
 * @param median the 50th percentile
 * @param high the 95th percentile
 */
public record TimeRange(double low, double median, double high) {
    static final TimeRange UNKNOWN =
            new TimeRange(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
}
