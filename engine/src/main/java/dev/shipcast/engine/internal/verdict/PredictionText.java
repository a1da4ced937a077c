package dev.shipcast.engine.internal.verdict;

import dev.shipcast.engine.internal.result.CountBounds;
import dev.shipcast.engine.internal.result.DateBounds;
import dev.shipcast.engine.internal.result.Estimate;
import dev.shipcast.engine.internal.result.Prediction;
import java.math.BigDecimal;

/**
 * A release's forecast against its target, in plain words.
 *
 * @param dated whether its times are days, rather than the periods of a series
 */
record PredictionText(Estimate estimate, Prediction prediction, boolean dated) {
    /** Returns a sentence on the probability of meeting the target. */
    String chance(double confidence) {
        return "The chance that at most " + Sentences.count(estimate.target(), "more defect")
                + (estimate.target() == 1 ? " surfaces " : " surface ") + horizon() + " is "
                + Sentences.percent(prediction.probability()) + "; the policy asks for "
                + BigDecimal.valueOf(confidence)
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString() + "%.";
    }

    /** Returns a sentence on when a target that is not met will be. */
    String prospects() {
        DateBounds date = estimate.targetDate();
        return switch (prediction.trend()) {
            case RISING -> "The rate of new defects is rising, so there is no date yet.";
            case FLAT -> "The rate of new defects is not falling, so there is no date yet.";
            case TOO_LITTLE_DATA -> "There are too few defects to see a trend, so there is no date yet.";
            case CONVERGING ->
                date == null
                        ? "The rate of new defects is falling, but too slowly to give a date."
                        : "The rate of new defects is falling; the target should be met " + when(date) + ".";
        };
    }

    /** Returns a clause on the remaining defects. */
    String expected() {
        CountBounds remaining = prediction.remaining();
        return "expect " + Sentences.count(remaining.median(), "more defect") + " ("
                + Sentences.number((double) remaining.low()) + " to " + Sentences.number((double) remaining.high())
                + ") " + horizon() + " against a target of " + Sentences.number(estimate.target());
    }

    /** Returns the same for a target that is not met, with its prospects. */
    String shortfall() {
        DateBounds date = estimate.targetDate();
        return date != null
                ? expected() + ", which should be met " + when(date)
                : expected() + ", and " + Summaries.clause(prospects());
    }

    private String horizon() {
        return "in the next " + Sentences.count(Math.round(estimate.horizon()), dated ? "day" : "period");
    }

    private static String when(DateBounds range) {
        if (range.median() != null && range.median().ahead() == 0) {
            return "already, but more quiet testing has to confirm it";
        }
        return (range.low().date() == null ? "at " : "on ") + Sentences.dates(range);
    }
}
