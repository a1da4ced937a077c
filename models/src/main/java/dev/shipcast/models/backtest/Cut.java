package dev.shipcast.models.backtest;

import dev.shipcast.models.Counts;
import dev.shipcast.models.Range;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A moment in a history's past.
 *
 * @param known what was known then
 * @param ahead the time from then to the end
 * @param actual the defects found in that time
 */
public record Cut(Counts known, double ahead, long actual) {
    private static final int FEWEST_DEFECTS = 5;

    /** Returns the cuts after ⌊pn/10⌋ of n intervals for p = 3 to 8, leaving out those with under five defects before them. */
    public static List<Cut> of(Counts history) {
        return IntStream.rangeClosed(3, 8)
                .map(tenths -> tenths * history.size() / 10)
                .filter(intervals -> intervals > 0 && history.cumulative(intervals - 1) >= FEWEST_DEFECTS)
                .mapToObj(history::first)
                .map(known -> new Cut(known, history.length() - known.length(), history.total() - known.total()))
                .toList();
    }

    /** Returns what a method would have forecast. */
    public Range forecast(Method method) {
        return method.forecast(known, ahead);
    }
}
