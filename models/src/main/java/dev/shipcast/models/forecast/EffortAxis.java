package dev.shipcast.models.forecast;

import dev.shipcast.models.Counts;
import java.util.Arrays;
import java.util.Optional;

/**
 * A history measured in test effort instead of calendar time, so that a week without testing is no evidence at all.
 *
 * @param counts the defects over cumulative effort
 * @param pace the effort expected in a unit of calendar time to come: the mean over the history, or over its last
 *     quarter if that is higher. A pause in testing so never lowers the forecast much.
 */
public record EffortAxis(Counts counts, double pace) {
    /**
     * Returns the axis, or none if no effort was spent. Defects found without effort go to the last interval with some.
     *
     * @param effort the effort in each interval of the calendar counts, in any one unit
     */
    public static Optional<EffortAxis> of(Counts calendar, double[] effort) {
        if (effort.length != calendar.size()
                || !Arrays.stream(effort).allMatch(value -> value >= 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(
                    "need a finite effort of at least 0 for each of " + calendar.size() + " intervals");
        }
        double[] ends = new double[effort.length];
        int[] found = new int[effort.length];
        int size = 0;
        double total = 0;
        double recent = 0;
        double recentTime = 0;
        for (int interval = 0; interval < effort.length; interval++) {
            if (total + effort[interval] > total) {
                total += effort[interval];
                ends[size++] = total;
            }
            found[Math.max(0, size - 1)] += calendar.count(interval);
            if (calendar.end(interval) > 0.75 * calendar.length()) {
                recent += effort[interval];
                recentTime += calendar.end(interval) - calendar.start(interval);
            }
        }
        return size == 0
                ? Optional.empty()
                : Optional.of(new EffortAxis(
                        Counts.of(Arrays.copyOf(ends, size), Arrays.copyOf(found, size)),
                        Math.max(total / calendar.length(), recent / recentTime)));
    }
}
