package dev.shipcast.engine.internal.answers;

import dev.shipcast.engine.internal.estimate.Projection;
import dev.shipcast.engine.internal.result.Prediction;
import dev.shipcast.schemas.Trend;

/**
 * What the answers take from a forecast.
 *
 * @param projection the fitted ensemble
 * @param prediction what was read from it
 */
record FittedForecast(Projection projection, Prediction prediction) {
    static final String NOT_CONVERGING = "This needs a falling rate of new defects.";

    /** The planning models count single errors, which is pointless and slow beyond this many. */
    private static final int MOST_ERRORS = 100_000;

    boolean converging() {
        return prediction.trend() == Trend.CONVERGING && prediction.remaining().high() <= MOST_ERRORS;
    }
}
