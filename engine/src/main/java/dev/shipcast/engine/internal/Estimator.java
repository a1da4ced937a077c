package dev.shipcast.engine.internal;

import dev.shipcast.engine.internal.answers.Answers;
import dev.shipcast.engine.internal.answers.ModuleFacts;
import dev.shipcast.engine.internal.estimate.Evidence;
import dev.shipcast.engine.internal.estimate.Figures;
import dev.shipcast.engine.internal.estimate.PooledHistory;
import dev.shipcast.engine.internal.estimate.Projection;
import dev.shipcast.engine.internal.verdict.VerdictRules;
import dev.shipcast.schemas.ModuleForecast;
import dev.shipcast.schemas.Notice;
import dev.shipcast.schemas.ReleaseForecast;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes the forecast records from evidence. It keeps nothing, so the same evidence gives the same record.
 *
 * <p>An estimate that fails would fail again after every restart, and hold up all projects. So it leaves a record with
 * the counts and no forecast, which cannot be READY.
 */
final class Estimator {
    private static final Logger LOG = LoggerFactory.getLogger(Estimator.class);

    private final List<Integer> ahead;

    Estimator(List<Integer> ahead) {
        this.ahead = ahead;
    }

    ModuleForecast module(Evidence evidence, PooledHistory pooledHistory) {
        ModuleForecast forecast = estimate(
                ModuleForecast::new,
                evidence,
                pooledHistory,
                (record, projection) -> Answers.module(record, evidence, projection));
        forecast.setModule(evidence.name());
        return forecast;
    }

    /** Fits the pooled counts, because medians and bounds of modules do not add up. */
    ReleaseForecast release(ReleaseData release, Evidence pooled, NavigableMap<String, ModuleFacts> modules) {
        ReleaseForecast forecast = estimate(
                ReleaseForecast::new,
                pooled,
                PooledHistory.NONE,
                (record, projection) -> Answers.release(record, pooled, projection, modules, release.profiles()));
        forecast.setModules(release.moduleKeys().size());
        if (forecast.getCi() != null) {
            forecast.getCi().setRuns(release.builds());
        }
        VerdictRules.judge(forecast, release.policy(), release.completeness());
        return forecast;
    }

    private <T extends SpecificRecordBase> T estimate(
            Supplier<T> blank,
            Evidence evidence,
            PooledHistory pooledHistory,
            BiConsumer<T, @Nullable Projection> answers) {
        T forecast = blank.get();
        try {
            Projection projection = evidence.project(pooledHistory);
            Figures.counts(forecast, evidence);
            Figures.estimates(forecast, evidence, projection, ahead);
            answers.accept(forecast, projection);
        } catch (RuntimeException e) {
            LOG.error(
                    "Estimating {} of {} failed",
                    evidence.name(),
                    evidence.policy().getProject(),
                    e);
            forecast = blank.get();
            Figures.counts(forecast, evidence);
            Figures.estimates(forecast, evidence, null, ahead);
            forecast.put(
                    "notices",
                    List.of(new Notice(
                            "remaining", "The estimate failed. This is a fault in Shipcast; its log has the cause.")));
        }
        return forecast;
    }
}
