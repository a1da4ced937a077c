package dev.shipcast.app.internal.engine;

import dev.shipcast.app.internal.estimate.Evidence;
import dev.shipcast.app.internal.estimate.Figures;
import dev.shipcast.app.internal.estimate.Kin;
import dev.shipcast.app.internal.estimate.Projection;
import dev.shipcast.app.internal.verdict.Judge;
import dev.shipcast.schemas.ModuleForecast;
import dev.shipcast.schemas.ReleaseForecast;
import java.util.List;
import java.util.SortedMap;

/** Makes the forecast records from evidence. It keeps nothing, so the same evidence gives the same record. */
final class Estimator {
    private final List<Integer> ahead;

    Estimator(List<Integer> ahead) {
        this.ahead = ahead;
    }

    ModuleForecast module(Evidence evidence, Kin kin) {
        ModuleForecast forecast = new ModuleForecast();
        Projection projection = evidence.project(kin);
        forecast.setModule(evidence.name());
        Figures.counts(forecast, evidence);
        Figures.estimates(forecast, evidence, projection, ahead);
        return forecast;
    }

    /** Fits the pooled counts, because medians and bounds of modules do not add up. */
    ReleaseForecast release(ReleaseData release, Evidence pooled, SortedMap<String, ModuleForecast> modules) {
        ReleaseForecast forecast = new ReleaseForecast();
        Projection projection = pooled.project(Kin.NONE);
        forecast.setModules(Math.max(modules.size(), release.moduleKeys().size()));
        Figures.counts(forecast, pooled);
        Figures.estimates(forecast, pooled, projection, ahead);
        if (forecast.getCi() != null) {
            forecast.getCi().setRuns(release.builds());
        }
        Judge.judge(forecast, release.policy(), release.standing());
        return forecast;
    }
}
