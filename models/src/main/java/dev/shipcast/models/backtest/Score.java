package dev.shipcast.models.backtest;

import static org.apache.commons.math3.util.FastMath.log1p;

import dev.shipcast.models.Range;

/**
 * How good forecasts were, on the scale ln(1 + x). An error of 0.7 is a typical miss by a factor of two.
 *
 * @param cuts the number of forecasts
 * @param error the mean of |median − actual|
 * @param coverage the share of actuals within [low, high]
 * @param intervalScore the mean of (high − low) + 20 × the distance by which the actual lies outside; lower is better
 */
public record Score(int cuts, double error, double coverage, double intervalScore) {
    /** Scores one forecast. */
    public static Score of(Range forecast, long actual) {
        double low = log1p(forecast.low());
        double high = log1p(forecast.high());
        double truth = log1p((double) actual);
        double outside = Math.max(0, Math.max(low - truth, truth - high));
        return new Score(
                1, Math.abs(log1p(forecast.median()) - truth), outside == 0 ? 1 : 0, high - low + 20 * outside);
    }

    /** Returns the score over the forecasts of both. */
    public Score plus(Score other) {
        double share = (double) other.cuts / (cuts + other.cuts);
        return new Score(
                cuts + other.cuts,
                error + share * (other.error - error),
                coverage + share * (other.coverage - coverage),
                intervalScore + share * (other.intervalScore - intervalScore));
    }
}
