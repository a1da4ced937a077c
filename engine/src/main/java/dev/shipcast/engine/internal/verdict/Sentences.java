package dev.shipcast.engine.internal.verdict;

import dev.shipcast.engine.internal.result.DateBounds;
import dev.shipcast.engine.internal.result.TimeAhead;
import java.util.Locale;

/** Numbers and dates as they stand in sentences. */
public final class Sentences {
    private Sentences() {}

    /** Returns a whole number with thousands separators. */
    public static String number(double value) {
        return String.format(Locale.ROOT, "%,d", Math.round(value));
    }

    /** Returns a probability in percent, never rounded up to certainty or down to impossibility. */
    public static String percent(double probability) {
        if (probability < 0.01) {
            return "under 1%";
        }
        return probability > 0.99 ? "over 99%" : (int) Math.floor(probability * 100 + 1e-9) + "%";
    }

    /** Returns the median of a date with its range, such as {@code 2026-03-02 (2026-02-20 to 2026-04-01)}. */
    public static String dates(DateBounds range) {
        if (range.median() == null) {
            return moment(range.low()) + " at the earliest";
        }
        if (range.high() != null && range.high().ahead() == 0) {
            return "now";
        }
        if (range.high() == null && range.median().ahead() == 0) {
            return "now (or later)";
        }
        return moment(range.median()) + " (" + moment(range.low())
                + (range.high() == null ? " or later" : " to " + moment(range.high())) + ")";
    }

    /** Returns a moment as a date, as periods ahead for a series, or as now. */
    public static String moment(TimeAhead moment) {
        if (moment.ahead() == 0) {
            return "now";
        }
        return moment.date() == null
                ? "+" + number(Math.ceil(moment.ahead()))
                : moment.date().toString();
    }

    static String count(long count, String noun) {
        return number((double) count) + " " + noun + (count == 1 ? "" : "s");
    }
}
