package dev.shipcast.app.internal.engine;

import dev.shipcast.app.internal.answers.Answers;
import dev.shipcast.app.internal.answers.ModuleFacts;
import dev.shipcast.app.internal.estimate.Evidence;
import dev.shipcast.app.internal.estimate.Figures;
import dev.shipcast.app.internal.estimate.Kin;
import dev.shipcast.app.internal.estimate.Projection;
import dev.shipcast.app.internal.verdict.Judge;
import dev.shipcast.schemas.ModuleForecast;
import dev.shipcast.schemas.ReleaseForecast;
import java.util.List;
import java.util.NavigableMap;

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
        Answers.module(forecast, evidence, projection);
        return forecast;
    }

    /** Fits the pooled counts, because medians and bounds of modules do not add up. */
    ReleaseForecast release(ReleaseData release, Evidence pooled, NavigableMap<String, ModuleFacts> modules) {
        ReleaseForecast forecast = new ReleaseForecast();
        Projection projection = pooled.project(Kin.NONE);
        forecast.setModules(release.moduleKeys().size());
        Figures.counts(forecast, pooled);
        Figures.estimates(forecast, pooled, projection, ahead);
        if (forecast.getCi() != null) {
            forecast.getCi().setRuns(release.builds());
        }
        Answers.release(forecast, pooled, projection, modules, release.profiles());
        Judge.judge(forecast, release.policy(), release.standing());
        return forecast;
    }
}
