package dev.shipcast.engine.internal.output.view;

import dev.shipcast.engine.internal.estimate.Evidence;
import dev.shipcast.engine.internal.estimate.PooledHistory;
import dev.shipcast.engine.internal.estimate.Projection;
import dev.shipcast.engine.internal.estimate.Timeline;
import dev.shipcast.engine.internal.tally.DailySums;
import dev.shipcast.schemas.ReleaseForecast;
import dev.shipcast.schemas.ReleasePolicy;
import dev.shipcast.schemas.internal.Curve;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * A published forecast, with enough to fit it again.
 *
 * @param forecast the module's or the release's forecast
 * @param curve what it was made from
 * @param pooled what the release's was made from; null if this is the release
 * @param previous the same module or release in the previous release, or null
 * @param modules the release's number of modules; 0 if this is the release
 */
public record PublishedForecast(
        SpecificRecordBase forecast,
        Curve curve,
        @Nullable Curve pooled,
        @Nullable Curve previous,
        int modules) {
    /** Returns a release, or one of its modules if that is not null. */
    public static Optional<PublishedForecast> of(ForecastView view, ReleaseForecast release, @Nullable String module) {
        String project = release.getProject();
        Optional<? extends SpecificRecordBase> forecast =
                module == null ? Optional.of(release) : view.module(project, release.getRelease(), module);
        return forecast.flatMap(found -> view.curve(project, release.getRelease(), module)
                .map(curve -> new PublishedForecast(
                        found,
                        curve,
                        module == null
                                ? null
                                : view.curve(project, release.getRelease(), null)
                                        .orElse(null),
                        curve.getPreviousRelease() == null
                                ? null
                                : view.curve(project, curve.getPreviousRelease(), module)
                                        .orElse(null),
                        module == null ? 0 : Math.max(1, release.getModules()))));
    }

    /** Returns the evidence under a policy. It has the timelines, but not the daily sums. */
    Evidence evidence(ReleasePolicy policy) {
        return new Evidence(
                policy.getRelease(),
                policy,
                null,
                null,
                DailySums.empty(),
                Timeline.of(curve),
                previous == null ? null : Timeline.of(previous),
                modules);
    }

    /** Fits it again under a policy. */
    public @Nullable Projection project(ReleasePolicy policy) {
        return evidence(policy).project(new PooledHistory(pooled == null ? null : Timeline.of(pooled)));
    }
}
