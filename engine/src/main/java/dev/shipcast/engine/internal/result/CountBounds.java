package dev.shipcast.engine.internal.result;

/**
 * An uncertain number of defects.
 *
 * @param low the 5th percentile
 * @param median the 50th percentile
 * @param high the 95th percentile
 */
public record CountBounds(long low, long median, long high) {}
