package dev.shipcast.engine.internal.answers;

import dev.shipcast.engine.internal.estimate.Projection;
import dev.shipcast.schemas.CountRange;
import dev.shipcast.schemas.DateRange;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * What the answers take from a forecast.
 *
 * @param projection the fitted ensemble
 * @param remaining its remaining defects
 * @param cheapest its cheapest date, or null
 */
record Outlooks(
        Projection projection,
        CountRange remaining,
        @Nullable DateRange cheapest) {
    /** The planning models count single errors, which is pointless and slow beyond this many. */
    private static final int MOST_ERRORS = 100_000;

    static @Nullable Outlooks of(SpecificRecordBase forecast, @Nullable Projection projection) {
        return projection == null
                ? null
                : new Outlooks(
                        projection, (CountRange) forecast.get("remaining"), (DateRange) forecast.get("cheapestDate"));
    }

    boolean converging() {
        return projection.forecast().trend() == dev.shipcast.models.forecast.Trend.CONVERGING
                && remaining.getHigh() <= MOST_ERRORS;
    }
}
