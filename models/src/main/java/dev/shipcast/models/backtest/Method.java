package dev.shipcast.models.backtest;

import dev.shipcast.models.Counts;
import dev.shipcast.models.Range;
import dev.shipcast.models.forecast.Forecast;
import dev.shipcast.models.growth.Failures;
import dev.shipcast.models.growth.GrowthFit;
import dev.shipcast.models.growth.GrowthModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import org.apache.commons.math3.distribution.PoissonDistribution;

/** A way to forecast the defects in a time after a history. */
public enum Method {
    /** Shipcast's {@link Forecast}. */
    ENSEMBLE,
    /** The rate of the history's last quarter continues. */
    RECENT_RATE,
    /** The finite Poisson model with the best AIC continues, as established tools have it. */
    BEST_AIC;

    private static final int FITTED_INTERVALS = 150;
    private static final Set<GrowthModel> NOT_COMPARED = Set.of(
            GrowthModel.DELAYED_S, GrowthModel.MUSA_OKUMOTO, GrowthModel.JELINSKI_MORANDA, GrowthModel.GEOMETRIC);

    /** The last two give one number; their range is the Poisson range around it. */
    Range forecast(Counts known, double ahead) {
        return switch (this) {
            case ENSEMBLE -> Forecast.of(known).orElseThrow().newDefects(0, ahead);
            case RECENT_RATE -> {
                int first = known.size() - Math.max(1, known.size() / 4);
                yield poisson((double) (known.total() - known.cumulative(first) + known.count(first))
                        / (known.length() - known.start(first))
                        * ahead);
            }
            case BEST_AIC -> {
                Failures failures = new Failures(known.pooled(FITTED_INTERVALS), false);
                GrowthFit best = Arrays.stream(GrowthModel.values())
                        .filter(model -> !NOT_COMPARED.contains(model))
                        .map(model -> GrowthFit.of(model, failures))
                        .min(Comparator.comparingDouble(GrowthFit::aic))
                        .orElseThrow();
                yield poisson(best.expected(known.length(), known.length() + ahead));
            }
        };
    }

    private static Range poisson(double mean) {
        if (mean > 1e5 || mean < 1e-9) {
            double half = 1.645 * Math.sqrt(mean);
            return new Range(Math.abs(Math.rint(mean - half)), Math.rint(mean), Math.rint(mean + half));
        }
        PoissonDistribution count = new PoissonDistribution(
                null, mean, PoissonDistribution.DEFAULT_EPSILON, PoissonDistribution.DEFAULT_MAX_ITERATIONS);
        return new Range(
                count.inverseCumulativeProbability(0.05),
                count.inverseCumulativeProbability(0.5),
                count.inverseCumulativeProbability(0.95));
    }
}
