package dev.shipcast.models.growth;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;

import dev.shipcast.models.Counts;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * N faults, each found after an exponential time with the rate φ. For exact times the likelihood is N!/(N − n)!·φⁿ·e^(−φS),
 * with S the time that all faults together have lain unfound, so φ = n/S. For counts it is multinomial. The coordinates
 * are ln((N − n)/n) and, for counts, ln φ.
 */
final class JelinskiMoranda implements Likelihood {
    private final Failures failures;
    private final double found;
    private final double foundTimes;

    JelinskiMoranda(Failures failures) {
        this.failures = failures;
        Counts counts = failures.counts();
        this.found = (double) counts.total();
        this.foundTimes = IntStream.range(0, counts.size())
                .mapToDouble(interval -> counts.count(interval) * counts.end(interval) / counts.length())
                .sum();
    }

    @Override
    public int dimension() {
        return failures.exact() ? 1 : 2;
    }

    @Override
    public double at(double[] point) {
        double left = left(point);
        double phi = phi(point);
        double sum = Gamma.logGamma(left + found + 1) - Gamma.logGamma(left + 1) - phi * left;
        if (failures.exact()) {
            return sum + found * log(phi) - phi * foundTimes;
        }
        Counts counts = failures.counts();
        for (int interval = 0; interval < counts.size(); interval++) {
            if (counts.count(interval) > 0) {
                sum += counts.count(interval)
                        * (log(-expm1(-phi * (counts.end(interval) - counts.start(interval)) / counts.length()))
                                - phi * counts.start(interval) / counts.length());
            }
        }
        return sum;
    }

    @Override
    public Map<String, Double> parameters(double[] point, double levelFactor) {
        return Map.of(
                "N",
                found + left(point),
                "phi",
                phi(point)
                        * (failures.exact() ? levelFactor : 1)
                        / failures.counts().length());
    }

    @Override
    public double expected(double[] point, double from, double to) {
        return (found + left(point)) * exp(-phi(point) * from) * -expm1(-phi(point) * (to - from));
    }

    @Override
    public double intensity(double[] point) {
        return phi(point) * left(point);
    }

    private double left(double[] point) {
        return found * exp(point[0]);
    }

    private double phi(double[] point) {
        return failures.exact() ? found / (foundTimes + left(point)) : exp(point[1]);
    }
}
