package dev.shipcast.models.internal;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.util.FastMath;

/** Student's t distribution with five degrees of freedom: a bell with the tails that the misses of forecasts have. */
public final class StudentT {
    private static final double ROOT_5 = Math.sqrt(5);

    private StudentT() {}

    /** Returns P(T ≤ t) = ½ + (θ + sin θ cos θ (1 + ⅔ cos² θ))/π, with tan θ = t/√5. */
    public static double cdf(double t) {
        double tan = t / ROOT_5;
        double cosSquared = 1 / (1 + tan * tan);
        return 0.5 + (FastMath.atan(tan) + tan * cosSquared * (1 + 2 * cosSquared / 3)) / Math.PI;
    }

    /** Returns the logarithm of the density, less a constant: −3 ln(1 + t²/5). */
    public static double logDensity(double t) {
        return -3 * FastMath.log1p(t * t / 5);
    }

    /** Returns so many equally likely values, in ascending order: the quantiles at (k + ½)/count. */
    public static double[] scores(int count) {
        TDistribution distribution = new TDistribution(null, 5);
        return IntStream.range(0, count)
                .mapToDouble(rank -> distribution.inverseCumulativeProbability((rank + 0.5) / count))
                .toArray();
    }
}
