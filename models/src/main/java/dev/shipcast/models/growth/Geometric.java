package dev.shipcast.models.growth;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import dev.shipcast.models.Counts;
import java.util.Map;

/**
 * Each failure multiplies the rate by k = e^(−θ). The likelihood is Dⁿ·k^(n(n−1)/2)·e^(−DS), where S adds up each stretch
 * of time weighted by k to the failures before it, so D = n/S. The coordinate is ln(nθ).
 *
 * <p>Counts have no closed form. Their failures are spread evenly over each interval, which makes the likelihood an
 * approximation that cannot be compared with the other models'.
 */
final class Geometric implements Likelihood {
    private final Failures failures;
    private final double found;

    Geometric(Failures failures) {
        this.failures = failures;
        this.found = (double) failures.counts().total();
    }

    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public double at(double[] point) {
        Counts counts = failures.counts();
        double sum = found * (log(initialRate(point)) - 1) - theta(point) * found * (found - 1) / 2;
        for (int interval = 0; !failures.exact() && interval < counts.size(); interval++) {
            sum += counts.count(interval) * log((counts.end(interval) - counts.start(interval)) / counts.length());
        }
        return sum;
    }

    @Override
    public Map<String, Double> parameters(double[] point, double levelFactor) {
        return Map.of("D", levelFactor * initialRate(point) / failures.counts().length(), "k", exp(-theta(point)));
    }

    /** The process's mean has no closed form either; this is its continuous limit, Musa and Okumoto's curve. */
    @Override
    public double expected(double[] point, double from, double to) {
        double speed = initialRate(point) * expm1(theta(point));
        return (log1p(speed * to) - log1p(speed * from)) / theta(point);
    }

    @Override
    public double intensity(double[] point) {
        return initialRate(point) * exp(-theta(point) * found);
    }

    private double theta(double[] point) {
        return exp(point[0]) / found;
    }

    private double initialRate(double[] point) {
        Counts counts = failures.counts();
        double theta = theta(point);
        double weighted = 0;
        for (int interval = 0; interval < counts.size(); interval++) {
            double stretches = failures.exact() ? 1 : counts.count(interval) + 1;
            double meanFactor = expm1(-theta * stretches) / expm1(-theta) / stretches;
            weighted += (counts.end(interval) - counts.start(interval))
                    / counts.length()
                    * exp(-theta * (double) (counts.cumulative(interval) - counts.count(interval)))
                    * meanFactor;
        }
        return found / weighted;
    }
}
