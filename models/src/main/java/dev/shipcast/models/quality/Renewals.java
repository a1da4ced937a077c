package dev.shipcast.models.quality;

import dev.shipcast.models.Moments;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.FastMath;

/** The errors left at a time when all gaps have one law. */
final class Renewals {
    /** The discretisation error of the inversion is about e^(−23) of the result. */
    private static final double DAMPING = 23;

    private static final int AVERAGED = 14;

    private Renewals() {}

    /** For gaps of exponential stages, whose number by the time is Poisson with the given mean. Exact. */
    static Moments ofPoissonStages(int errors, double mean, int stages) {
        double reach = 10 * Math.sqrt(mean) + 30;
        if (mean == 0 || mean - reach > (double) errors * stages) {
            return new Moments(mean == 0 ? errors : 0, 0);
        }
        PoissonDistribution passed = new PoissonDistribution(null, mean, 1e-12, 1);
        double centre = Math.max(0, errors - mean / stages);
        double first = 0;
        double second = 0;
        for (int count = (int) Math.max(0, mean - reach); count <= mean + reach; count++) {
            double offset = Math.max(0, errors - Math.floorDiv(count, stages)) - centre;
            double probability = passed.probability(count);
            first += probability * offset;
            second += probability * offset * offset;
        }
        return new Moments(Math.max(0, centre + first), Math.max(0, second - first * first));
    }

    /**
     * For any gap transform F(s). The errors found have E K = Σ Fⁿ/s and E K² = Σ (2n − 1)Fⁿ/s over n = 1 to N, inverted
     * by Abate and Whitt's Euler summation.
     */
    static Moments byInversion(int errors, double time, UnaryOperator<Complex> transform) {
        if (errors == 0 || time == 0) {
            return new Moments(errors, 0);
        }
        // The count bends sharply where the errors run out, which takes more terms the more there are.
        int terms = 30 + (int) (4 * Math.sqrt(errors));
        double[] partial = new double[2];
        double[] found = new double[2];
        for (int term = 0; term <= terms + AVERAGED; term++) {
            Complex s = new Complex(DAMPING / (2 * time), Math.PI * term / time);
            Complex gap = transform.apply(s);
            Complex last = gap.pow(errors);
            Complex rest = Complex.ONE.subtract(gap);
            Complex plain = gap.multiply(Complex.ONE.subtract(last)).divide(rest);
            Complex weighted = plain.subtract(last.multiply(gap).multiply(errors))
                    .divide(rest)
                    .multiply(2)
                    .subtract(plain);
            double sign = term == 0 ? 0.5 : term % 2 == 0 ? 1 : -1;
            partial[0] += sign * plain.divide(s).getReal();
            partial[1] += sign * weighted.divide(s).getReal();
            for (int moment = 0; term >= terms && moment < 2; moment++) {
                found[moment] += partial[moment]
                        * CombinatoricsUtils.binomialCoefficientDouble(AVERAGED, term - terms)
                        / (1 << AVERAGED)
                        * FastMath.exp(DAMPING / 2)
                        / time;
            }
        }
        double left = Math.min(errors, Math.max(0, errors - found[0]));
        // No variable between 0 and N has more variance than this, which keeps rounding out of the far tail.
        return new Moments(left, Math.min(left * (errors - left), Math.max(0, found[1] - found[0] * found[0])));
    }
}
