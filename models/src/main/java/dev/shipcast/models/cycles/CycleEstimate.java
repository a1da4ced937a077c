package dev.shipcast.models.cycles;

import dev.shipcast.models.Range;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;

/**
 * The parameters of a {@link CycleModel}, from past cycles. The log of a test's chance to fail is linear in the errors
 * fixed, so this is a binomial regression with a log link. Its intervals are Wald's, widened by the Pearson dispersion.
 *
 * @param initialReliability r, before any error was fixed
 * @param growth α. Where failures have become more frequent, it is 0.
 * @param reliabilityNow the probability that a test passes now
 */
public record CycleEstimate(Range initialReliability, Range growth, Range reliabilityNow) {
    private static final double Z = 1.6448536269514722;
    private static final int FEWEST_FAILURES = 5;

    /**
     * Tests that ran at one state of the module.
     *
     * @param fixed the errors fixed before
     * @param tests the tests
     * @param failures those that failed
     */
    public record Observation(double fixed, long tests, long failures) {}

    /** Returns the estimate after so many fixed errors, or none without three observations and five failures and passes. */
    public static Optional<CycleEstimate> of(List<Observation> cycles, double fixedNow) {
        double tests = cycles.stream().mapToDouble(Observation::tests).sum();
        double failures = cycles.stream().mapToDouble(Observation::failures).sum();
        if (cycles.size() < 3 || failures < FEWEST_FAILURES || tests - failures < FEWEST_FAILURES) {
            return Optional.empty();
        }
        double level = FastMath.log(failures / tests);
        Curvature flat = new Curvature(cycles, level, 0);
        Curvature at = flat;
        for (int step = 0; step < 30 && at.determinant() > 0; step++) {
            Curvature next = at.newtonStep(cycles);
            boolean settled = next.logLikelihood - at.logLikelihood < 1e-9;
            at = next;
            if (settled) {
                break;
            }
        }
        if (!(at.determinant() > 0)) {
            return Optional.empty();
        }
        double dispersion = Math.max(1, at.pearson / (cycles.size() - 2));
        double half = Z * Math.sqrt(dispersion * at.byLevel / at.determinant());
        Range growth = new Range(Math.max(0, at.growth - half), Math.max(0, at.growth), Math.max(0, at.growth + half));
        // Even where the model's α stops at 0, the present reliability follows the failures down.
        return Double.isFinite(half)
                ? Optional.of(
                        new CycleEstimate(at.reliability(0, dispersion), growth, at.reliability(fixedNow, dispersion)))
                : Optional.empty();
    }

    /** The likelihood, its gradient and Fisher's information at one point. */
    private static final class Curvature {
        final double level;
        final double growth;
        double logLikelihood;
        double pearson;
        double levelSlope;
        double growthSlope;
        double byLevel;
        double mixed;
        double byGrowth;

        Curvature(List<Observation> cycles, double level, double growth) {
            this.level = level;
            this.growth = growth;
            for (Observation cycle : cycles) {
                double log = level - growth * cycle.fixed();
                double p = FastMath.exp(log);
                double expected = (double) cycle.tests() * p;
                double excess = (double) cycle.failures() - expected;
                double information = expected / (1 - p);
                logLikelihood += p < 1
                        ? (double) cycle.failures() * log
                                + (double) (cycle.tests() - cycle.failures()) * FastMath.log1p(-p)
                        : Double.NEGATIVE_INFINITY;
                pearson += excess * excess / (expected * (1 - p) + 0.1);
                levelSlope += excess / (1 - p);
                growthSlope -= cycle.fixed() * excess / (1 - p);
                byLevel += information;
                mixed -= cycle.fixed() * information;
                byGrowth += cycle.fixed() * cycle.fixed() * information;
            }
        }

        double determinant() {
            double determinant = byLevel * byGrowth - mixed * mixed;
            return determinant > 1e-9 * byLevel * byGrowth ? determinant : 0;
        }

        Curvature newtonStep(List<Observation> cycles) {
            for (double size = 1; size > 1e-6; size /= 2) {
                Curvature next = new Curvature(
                        cycles,
                        level + size * (byGrowth * levelSlope - mixed * growthSlope) / determinant(),
                        growth + size * (byLevel * growthSlope - mixed * levelSlope) / determinant());
                if (next.logLikelihood >= logLikelihood) {
                    return next;
                }
            }
            return this;
        }

        Range reliability(double fixed, double dispersion) {
            double log = level - growth * fixed;
            double half = Z
                    * Math.sqrt(dispersion * (byGrowth + 2 * fixed * mixed + fixed * fixed * byLevel) / determinant());
            return new Range(passes(log + half), passes(log), passes(log - half));
        }

        private static double passes(double logFailure) {
            return 1 - FastMath.exp(Math.min(0, logFailure));
        }
    }
}
