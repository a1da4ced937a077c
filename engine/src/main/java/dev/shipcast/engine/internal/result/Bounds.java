package dev.shipcast.engine.internal.result;

/**
 * An uncertain quantity.
 *
 * @param low the 5th percentile
 * @param median the 50th percentile
 * @param high the 95th percentile
 */
public record Bounds(double low, double median, double high) {}
