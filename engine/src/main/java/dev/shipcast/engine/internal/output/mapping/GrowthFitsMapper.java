package dev.shipcast.engine.internal.output.mapping;

import dev.shipcast.engine.internal.estimate.Figures;
import dev.shipcast.models.growth.Failures;
import dev.shipcast.models.growth.GrowthFit;
import dev.shipcast.schemas.GrowthFits;
import dev.shipcast.schemas.ModelFit;
import dev.shipcast.schemas.Range;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Turns fits into the record that {@code fit}, the topic and the API share. */
public final class GrowthFitsMapper {
    private GrowthFitsMapper() {}

    /** Returns the record, the best usable model first. */
    public static GrowthFits of(String name, Failures failures, Collection<GrowthFit> fits, double mission) {
        List<ModelFit> models = fits.stream()
                .sorted(Comparator.comparing((GrowthFit fit) -> !fit.converged())
                        .thenComparing(fit -> !fit.comparable())
                        .thenComparingDouble(GrowthFit::aic))
                .map(fit -> model(fit, mission))
                .toList();
        return new GrowthFits(
                name, failures.counts().total(), failures.counts().length(), failures.laplace(), mission, models);
    }

    private static ModelFit model(GrowthFit fit, double mission) {
        Map<String, Range> intervals = new TreeMap<>();
        fit.intervals().forEach((name, range) -> intervals.put(name, Figures.rounded(range)));
        return new ModelFit(
                fit.model().label(),
                fit.converged(),
                fit.logLikelihood(),
                fit.aic(),
                fit.bic(),
                fit.comparable(),
                fit.parameters(),
                intervals,
                Figures.rounded(fit.goodnessOfFit()),
                Figures.rounded(fit.intensity()),
                Figures.rounded(fit.meanTimeToFailure()),
                Figures.rounded(fit.reliability(mission)));
    }
}
