package dev.shipcast.models.forecast;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.apache.commons.math3.util.FastMath;

/** The weight of every pair of a {@link LevelFilter} and a {@link Shape}, given a history. */
final class Posterior {
    static final int CURVES = Shape.GRID.size();

    /** One standard error of a Pearson dispersion on 18 degrees of freedom: this much excess is chance. */
    private static final double CHANCE_DISPERSION = 1 / 3.0;

    private static final double[] DEFAULT_PRIOR = scalePrior(Tuning.DEFAULT.scaleSpread());

    /** The variance of a count over its mean, at least 1. */
    final double dispersion;

    /** How many defects make one independent piece of evidence, at least 1. */
    final double discount;

    /** The bins divided by the discount. */
    final double[] evidence = new double[Bins.COUNT];

    /** The weights, at filter · CURVES + curve. They add up to 1. */
    final double[] weights = new double[LevelFilter.ALL.size() * CURVES];

    Posterior(double[] bins, double[] prior, Tuning tuning) {
        double total = Arrays.stream(bins).sum();
        double[] logPrior = Arrays.stream(prior).map(FastMath::log).toArray();
        dispersion = pearson(bins, total, logPrior);
        discount = Math.max(1, 1 + tuning.caution() * (dispersion - 1 - CHANCE_DISPERSION));
        Arrays.setAll(evidence, bin -> bins[bin] / discount);
        for (int filter = 0; filter < LevelFilter.ALL.size(); filter++) {
            double[] scores = LevelFilter.ALL.get(filter).scores(evidence);
            double logOdds = filter == 0 ? FastMath.log1p(tuning.steadyPerDefect() * total / (discount * discount)) : 0;
            for (int curve = 0; curve < CURVES; curve++) {
                weights[filter * CURVES + curve] = scores[curve] + logPrior[curve] + logOdds;
            }
        }
        double best = Arrays.stream(weights).max().orElseThrow();
        Arrays.setAll(weights, index -> FastMath.exp(weights[index] - best));
        normalise(weights);
    }

    /** Returns the prior over the curves. */
    static double[] prior(Tuning tuning) {
        return tuning.equals(Tuning.DEFAULT) ? DEFAULT_PRIOR.clone() : scalePrior(tuning.scaleSpread());
    }

    /** Returns the weight of each curve over all filters. */
    double[] byCurve() {
        double[] byCurve = new double[CURVES];
        for (int index = 0; index < weights.length; index++) {
            byCurve[index % CURVES] += weights[index];
        }
        return byCurve;
    }

    static void normalise(double[] weights) {
        double sum = Arrays.stream(weights).sum();
        Arrays.setAll(weights, index -> weights[index] / sum);
    }

    /** Student's t with 3 degrees of freedom on ln(scale): most projects are about halfway, but clear data overrules. */
    private static double[] scalePrior(double spread) {
        double[] prior = new double[CURVES];
        Map<Family, Double> familyTotal = new EnumMap<>(Family.class);
        for (int curve = 0; curve < CURVES; curve++) {
            double z = FastMath.log(Shape.GRID.get(curve).scale()) / spread;
            prior[curve] = FastMath.pow(1 + z * z / 3, -2);
            familyTotal.merge(Shape.GRID.get(curve).family(), prior[curve], Double::sum);
        }
        for (int curve = 0; curve < CURVES; curve++) {
            Family family = Shape.GRID.get(curve).family();
            prior[curve] *= family.priorWeight / familyTotal.getOrDefault(family, 1.0);
        }
        normalise(prior);
        return prior;
    }

    /** Σ(x − m)²/(m + ½) about the best steady curve, over its expected value. The half tames nearly empty bins. */
    private static double pearson(double[] bins, double total, double[] logPrior) {
        double[] scores = LevelFilter.steadyScores(bins);
        int best = 0;
        for (int curve = 1; curve < CURVES; curve++) {
            best = scores[curve] + logPrior[curve] > scores[best] + logPrior[best] ? curve : best;
        }
        double observed = 0;
        double expected = 0;
        for (int bin = 0; bin < Bins.COUNT; bin++) {
            double mean = total * LevelFilter.SHARES[best][bin];
            observed += (bins[bin] - mean) * (bins[bin] - mean) / (mean + 0.5);
            expected += mean / (mean + 0.5) * (1 - 2.0 / Bins.COUNT);
        }
        return expected > 0 ? Math.max(1, observed / expected) : 1;
    }
}
