package dev.shipcast.engine.internal.result;

import org.jspecify.annotations.Nullable;

/**
 * An uncertain moment. A bound that lies beyond what the history can forecast is null.
 *
 * @param low the 5th percentile
 * @param median the 50th percentile
 * @param high the 95th percentile
 */
public record DateBounds(
        TimeAhead low, @Nullable TimeAhead median, @Nullable TimeAhead high) {}
