package dev.shipcast.models.forecast;

import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * Follows the level of each curve through the bins, with a memory that fades (the gamma-Poisson discount filter).
 *
 * <p>With the curve's shares f and the counts x, the level after bin i is Gamma(a, b), where a ← ω·a + x and b ← ω·b + f.
 * Before seeing a bin, its count is negative binomial: Γ(a + x)/Γ(a) · (b/(b + f))^a · (f/(b + f))^x, up to a factor
 * that no curve changes. The product over the bins scores how well curve and memory predicted the history. Since b does
 * not depend on the counts, the logarithms are constant tables, and the score is a matrix-vector product.
 */
final class LevelFilter {
    /** Jeffreys' half a defect, which keeps a quiet stretch from setting the level to zero. */
    static final double PRIOR_COUNT = 0.5;

    static final double[][] SHARES = Bins.shares();

    /** A level that never moves, and two that keep 80 % and 60 % of the evidence from one bin to the next. */
    static final List<LevelFilter> ALL = List.of(new LevelFilter(1), new LevelFilter(0.8), new LevelFilter(0.6));

    private final double memory;
    private final double[][] logKept = new double[SHARES.length][Bins.COUNT];
    private final double[][] logNew = new double[SHARES.length][Bins.COUNT];
    private final double[] exposure = new double[SHARES.length];

    private LevelFilter(double memory) {
        this.memory = memory;
        for (int curve = 0; curve < SHARES.length; curve++) {
            double seen = SHARES[curve][0];
            for (int bin = 1; bin < Bins.COUNT; bin++) {
                double kept = memory * seen;
                seen = kept + SHARES[curve][bin];
                logKept[curve][bin] = FastMath.log(kept / seen);
                logNew[curve][bin] = FastMath.log(SHARES[curve][bin] / seen);
            }
            exposure[curve] = seen;
        }
    }

    /** Returns the log score of each curve. */
    double[] scores(double[] counts) {
        double[] kept = new double[Bins.COUNT];
        double common = 0;
        for (int bin = 1; bin < Bins.COUNT; bin++) {
            kept[bin] = memory * (kept[bin - 1] + counts[bin - 1]);
            // The prior count is scored on the constant rate, so that it favours no curve.
            common += Gamma.logGamma(kept[bin] + PRIOR_COUNT + counts[bin])
                    - Gamma.logGamma(kept[bin] + PRIOR_COUNT)
                    + PRIOR_COUNT * logKept[SHARES.length - 1][bin];
        }
        double[] scores = new double[SHARES.length];
        for (int curve = 0; curve < scores.length; curve++) {
            double score = common;
            for (int bin = 1; bin < Bins.COUNT; bin++) {
                score += kept[bin] * logKept[curve][bin] + counts[bin] * logNew[curve][bin];
            }
            scores[curve] = score;
        }
        return scores;
    }

    /** Returns a after the last bin. */
    double remembered(double[] counts) {
        double remembered = 0;
        for (double count : counts) {
            remembered = memory * remembered + count;
        }
        return remembered + PRIOR_COUNT;
    }

    /** Returns b after the last bin. */
    double exposure(int curve) {
        return exposure[curve];
    }

    /** Returns the log likelihood of the counts' spread over the bins, for a level that never moves. */
    static double[] steadyScores(double[] counts) {
        return ALL.get(0).scores(counts);
    }
}
