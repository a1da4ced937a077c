package dev.shipcast.engine.internal.verdict;

import dev.shipcast.engine.internal.counting.ReleaseBy;
import dev.shipcast.schemas.CountRange;
import dev.shipcast.schemas.DateRange;
import dev.shipcast.schemas.Moment;
import dev.shipcast.schemas.ReleaseForecast;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;

/** A release's figures in plain words. */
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
    public static String dates(DateRange range) {
        if (range.getMedian() == null) {
            return moment(range.getLow()) + " at the earliest";
        }
        if (range.getHigh() != null && range.getHigh().getAhead() == 0) {
            return "now";
        }
        if (range.getHigh() == null && range.getMedian().getAhead() == 0) {
            return "now (or later)";
        }
        return moment(range.getMedian()) + " (" + moment(range.getLow())
                + (range.getHigh() == null ? " or later" : " to " + moment(range.getHigh())) + ")";
    }

    static String summary(ReleaseForecast forecast) {
        String name = forecast.getRelease().equals(ReleaseBy.ALL)
                ? forecast.getProject()
                : forecast.getProject() + " " + forecast.getRelease();
        String asOf =
                forecast.getAsOf() == null ? "" : " as of " + LocalDate.ofInstant(forecast.getAsOf(), ZoneOffset.UTC);
        return switch (forecast.getVerdict()) {
            case READY -> name + " is ready" + asOf + ": " + expected(forecast) + ".";
            case NOT_READY -> name + " is not ready" + asOf + ": " + obstacle(forecast) + ".";
            case STALE -> name + " has no current verdict: its data is too old.";
            case UNKNOWN ->
                name + " has no verdict yet: " + clause(forecast.getReasons().get(0)) + ".";
        };
    }

    static String chance(ReleaseForecast forecast) {
        return "The chance that at most " + count(forecast.getTarget(), "more defect")
                + (forecast.getTarget() == 1 ? " surfaces " : " surface ") + horizon(forecast) + " is "
                + percent(forecast.getProbability()) + "; the policy asks for "
                + BigDecimal.valueOf(forecast.getConfidence())
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString() + "%.";
    }

    static String open(long open, String kind, int allowed) {
        return count(open, kind) + (open == 1 ? " is" : " are") + " open; the policy allows "
                + (allowed == 0 ? "none" : number(allowed)) + ".";
    }

    static List<String> prospects(ReleaseForecast forecast) {
        if (forecast.getProbability() >= forecast.getConfidence()) {
            return List.of();
        }
        return List.of(
                switch (forecast.getTrend()) {
                    case RISING -> "The rate of new defects is rising, so there is no date yet.";
                    case FLAT -> "The rate of new defects is not falling, so there is no date yet.";
                    case TOO_LITTLE_DATA -> "There are too few defects to see a trend, so there is no date yet.";
                    case CONVERGING ->
                        forecast.getTargetDate() == null
                                ? "The rate of new defects is falling, but too slowly to give a date."
                                : "The rate of new defects is falling; the target should be met "
                                        + when(forecast.getTargetDate()) + ".";
                });
    }

    private static String when(DateRange range) {
        if (range.getMedian() != null && range.getMedian().getAhead() == 0) {
            return "already, but more quiet testing has to confirm it";
        }
        return (range.getLow().getDate() == null ? "at " : "on ") + dates(range);
    }

    private static String obstacle(ReleaseForecast forecast) {
        if (forecast.getProbability() == null || forecast.getProbability() >= forecast.getConfidence()) {
            return clause(forecast.getReasons().get(0));
        }
        return forecast.getTargetDate() != null
                ? expected(forecast) + ", which should be met " + when(forecast.getTargetDate())
                : expected(forecast) + ", and " + clause(prospects(forecast).get(0));
    }

    private static String expected(ReleaseForecast forecast) {
        CountRange remaining = forecast.getRemaining();
        return "expect " + count(remaining.getMedian(), "more defect") + " (" + number((double) remaining.getLow())
                + " to " + number((double) remaining.getHigh()) + ") " + horizon(forecast) + " against a target of "
                + number(forecast.getTarget());
    }

    private static String horizon(ReleaseForecast forecast) {
        return "in the next " + count(Math.round(forecast.getHorizon()), forecast.getAsOf() == null ? "period" : "day");
    }

    /** Returns a moment as a date, as periods ahead for a series, or as now. */
    public static String moment(Moment moment) {
        if (moment.getAhead() == 0) {
            return "now";
        }
        return moment.getDate() == null
                ? "+" + number(Math.ceil(moment.getAhead()))
                : moment.getDate().toString();
    }

    private static String count(long count, String noun) {
        return number((double) count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns the first sentence of a reason, to stand after a colon. */
    private static String clause(String reason) {
        int stop = reason.indexOf(". ");
        return Character.toLowerCase(reason.charAt(0)) + reason.substring(1, stop < 0 ? reason.length() - 1 : stop);
    }
}
