package dev.shipcast.models.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * The hypotheses that testing changed at some bin: new code arrived, or more testers. Any steady curve explains the bins
 * before. After it comes an exponential or constant rate of its own, whose starting level is Gamma(3) around the rate
 * of the three bins before.
 */
final class Restart {
    static final int EARLIEST = 3;
    static final int LATEST = Bins.COUNT - 3;

    /** These have no memory, so they look the same from any bin on. */
    static final int[] CURVES = IntStream.range(0, Shape.GRID.size())
            .filter(curve -> Set.of(Family.GOEL_OKUMOTO, Family.CONSTANT)
                    .contains(Shape.GRID.get(curve).family()))
            .toArray();

    private static final double LEVEL_SHAPE = 3;
    private static final double CONSTANT_PRIOR = 0.4;
    private static final double[][] LOG_PRIORS =
            IntStream.range(0, Bins.COUNT).mapToObj(Restart::logPrior).toArray(double[][]::new);

    private Restart() {}

    /** Adds the hypotheses, with prior odds for all of them together. */
    static void addTo(List<Hypothesis> hypotheses, double[] counts, double[] logPrior, double odds) {
        double[][] steady = LevelFilter.ALL.get(0).scoresUpTo(counts);
        for (int change = EARLIEST; change <= LATEST; change++) {
            double before = Arrays.stream(counts, change - EARLIEST, change).sum();
            double after =
                    LEVEL_SHAPE + Arrays.stream(counts, change, Bins.COUNT).sum();
            double common = logSum(steady[change - 1], logPrior)
                    + Gamma.logGamma(after)
                    - Gamma.logGamma(LEVEL_SHAPE)
                    + FastMath.log(odds / (LATEST - EARLIEST + 1));
            for (int index = 0; index < CURVES.length; index++) {
                double[] shares = LevelFilter.SHARES[CURVES[index]];
                double priorExposure = LEVEL_SHAPE * shares[change] * EARLIEST / (before + LevelFilter.PRIOR_COUNT);
                double exposure = priorExposure;
                double score = common + LOG_PRIORS[change][index] + LEVEL_SHAPE * FastMath.log(priorExposure);
                for (int bin = change; bin < Bins.COUNT; bin++) {
                    exposure += shares[bin];
                    score += counts[bin] * LevelFilter.LOG_SHARES[CURVES[index]][bin];
                }
                hypotheses.add(new Hypothesis(CURVES[index], score - after * FastMath.log(exposure), after, exposure));
            }
        }
    }

    /** The new phase's scale is expected near its own length. */
    private static double[] logPrior(int change) {
        double[] prior = new double[CURVES.length];
        for (int index = 0; index < CURVES.length - 1; index++) {
            prior[index] = Shape.plausibility(
                    Shape.GRID.get(CURVES[index]).scale() * Bins.COUNT / (Bins.COUNT - change),
                    Tuning.DEFAULT.scaleSpread());
        }
        double sum = Arrays.stream(prior).sum();
        Arrays.setAll(
                prior,
                index -> FastMath.log(
                        index == CURVES.length - 1 ? CONSTANT_PRIOR : (1 - CONSTANT_PRIOR) * prior[index] / sum));
        return prior;
    }

    private static double logSum(double[] scores, double[] logPrior) {
        double best = Double.NEGATIVE_INFINITY;
        for (int curve = 0; curve < scores.length; curve++) {
            best = Math.max(best, scores[curve] + logPrior[curve]);
        }
        double sum = 0;
        for (int curve = 0; curve < scores.length; curve++) {
            double relative = scores[curve] + logPrior[curve] - best;
            sum += relative > -20 ? FastMath.exp(relative) : 0;
        }
        return best + FastMath.log(sum);
    }
}
