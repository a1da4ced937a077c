package dev.shipcast.models.debugging;

import dev.shipcast.models.Moments;
import dev.shipcast.models.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.util.FastMath;

/**
 * Errors under fixes that may fail or add an error: a linear birth and death process. With j errors the count falls at
 * the rate jd, d = r(1 − q)λ, and rises at the rate ju, u = q(1 − r)λ. Model I has q = 0.
 *
 * @param rate λ, at which each error is detected, per unit of time
 * @param removal r, the probability that a fix removes its error
 * @param injection q, the probability that a fix adds another
 */
public record ImperfectDebugging(double rate, double removal, double injection) {
    private static final int MOST_ERRORS = 10_000_000;

    /** Refuses impossible parameters. */
    public ImperfectDebugging {
        Require.positive("rate", rate);
        Require.probability("removal", removal);
        Require.probability("injection", injection);
    }

    /** Returns the moments of the errors left at a time: N·g and N·g(1 − g)(d + u)/(d − u), with g = e^(−(r−q)λt). */
    public Moments errorsAt(int errors, double time) {
        Require.count("errors", errors, MOST_ERRORS);
        double g = survival(time);
        return new Moments(errors * g, errors * g * (down() + up()) * exposure(time));
    }

    /** Returns the same for an uncertain number of errors, given as equally likely values. */
    public Moments errorsAt(int[] errors, double time) {
        return Moments.mixture(
                Arrays.stream(errors).mapToObj(each -> errorsAt(each, time)).toList());
    }

    /**
     * Returns the probabilities of 0 to {@code most} errors at a time. Each error's line has died out with probability
     * de/(1 + ue), and is otherwise geometric with the ratio ue/(1 + ue), where e = (1 − g)/(d − u) for r ≠ q.
     */
    public double[] distributionAt(int errors, double time, int most) {
        Require.count("errors", errors, 10_000);
        Require.count("the largest count", most, 100_000);
        // Kendall's α and β, with numerator and denominator divided by d − u, so that they hold at r = q too.
        double exposure = exposure(time);
        double ratio = up() * exposure / (1 + up() * exposure);
        BinomialDistribution lines =
                new BinomialDistribution(null, errors, Math.min(1, survival(time) / (1 + up() * exposure)));
        double[] probabilities = new double[most + 1];
        probabilities[0] = lines.probability(0);
        for (int alive = 1; alive <= Math.min(errors, most); alive++) {
            double logTerm = lines.logProbability(alive) + alive * FastMath.log1p(-ratio);
            for (int count = alive; count <= most && logTerm > Double.NEGATIVE_INFINITY; count++) {
                probabilities[count] += FastMath.exp(logTerm);
                logTerm += FastMath.log(ratio * count / (count - alive + 1));
            }
        }
        return probabilities;
    }

    /**
     * Returns the mean time until only {@code target} errors are left: Σₖ Σᵢ (u/d)ⁱ/(d(k + i)) for k from target + 1 to
     * N. There is none if fixes add errors as fast as they remove them.
     */
    public OptionalDouble timeToTarget(int errors, int target) {
        Require.count("errors", errors, MOST_ERRORS);
        Require.count("target", target, MOST_ERRORS);
        if (errors <= target || !converges()) {
            return errors <= target ? OptionalDouble.of(0) : OptionalDouble.empty();
        }
        double ratio = up() / down();
        double inner = 0;
        double power = 1;
        for (long k = errors; power > 1e-17; k++) {
            inner += power / (double) k;
            power *= ratio;
        }
        double sum = inner;
        for (int k = errors - 1; k > target; k--) {
            inner = 1.0 / k + ratio * inner;
            sum += inner;
        }
        return OptionalDouble.of(sum / down());
    }

    /** Returns the same for an uncertain number of errors, given as equally likely values. */
    public OptionalDouble timeToTarget(int[] errors, int target) {
        List<OptionalDouble> times = Arrays.stream(errors)
                .mapToObj(each -> timeToTarget(each, target))
                .toList();
        return times.stream().allMatch(OptionalDouble::isPresent)
                ? times.stream().mapToDouble(OptionalDouble::orElseThrow).average()
                : OptionalDouble.empty();
    }

    /** Returns the paper's upper bound on that time, Σₖ 1/(k(r − q)λ). */
    public OptionalDouble timeToTargetBound(int errors, int target) {
        return converges()
                ? new ImperfectDebugging((removal - injection) * rate, 1, 0).timeToTarget(errors, target)
                : timeToTarget(errors, target);
    }

    /** Within a millionth of r = q the series would take as long as the debugging. */
    private boolean converges() {
        return removal - injection > 1e-6;
    }

    private double down() {
        return removal * (1 - injection) * rate;
    }

    private double up() {
        return injection * (1 - removal) * rate;
    }

    private double survival(double time) {
        Require.nonNegative("the time", time);
        Require.that(
                (injection - removal) * rate * time < 300,
                "the time",
                "short enough for the errors to be counted, as fixes add more than they remove",
                time);
        return FastMath.exp(-(removal - injection) * rate * time);
    }

    private double exposure(double time) {
        double decay = (removal - injection) * rate;
        return decay == 0 ? time : -FastMath.expm1(-decay * time) / decay;
    }
}
