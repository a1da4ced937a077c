package dev.shipcast.models.internal;

import dev.shipcast.models.Range;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongToDoubleFunction;

/** Finds the percentiles of a whole number from its distribution function. */
public final class WholeCounts {
    private static final long LARGEST = 1L << 40;

    private WholeCounts() {}

    /** Returns the least count at which the distribution reaches a level. */
    public static long quantile(LongToDoubleFunction atMost, double level) {
        long below = -1;
        long above = 0;
        while (above < LARGEST && atMost.applyAsDouble(above) < level) {
            below = above;
            above = 3 * above + 1;
        }
        while (above - below > 1) {
            long middle = (above + below) / 2;
            if (atMost.applyAsDouble(middle) >= level) {
                above = middle;
            } else {
                below = middle;
            }
        }
        return above;
    }

    /** Returns the 5th, 50th and 95th percentiles. */
    public static Range range(LongToDoubleFunction atMost) {
        Map<Long, Double> known = new HashMap<>();
        LongToDoubleFunction once = count -> known.computeIfAbsent(count, atMost::applyAsDouble);
        return new Range((double) quantile(once, 0.05), (double) quantile(once, 0.5), (double) quantile(once, 0.95));
    }
}
