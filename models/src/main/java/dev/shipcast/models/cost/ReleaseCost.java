package dev.shipcast.models.cost;

import dev.shipcast.models.internal.Require;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.util.FastMath;

/**
 * The cost of releasing at T: c1·m(T) + c2·(m(t) − m(T) − n(T)) + c3·T + c4·n(T), where t is the end of life, m counts
 * this release's faults, and n those of its faults that turn up in the previous release meanwhile.
 *
 * @param testFix c1, of fixing a fault in testing
 * @param fieldFix c2, of fixing one in operation
 * @param perTime c3, of a unit of testing time
 * @param previousFix c4, of fixing one that the previous release showed
 */
public record ReleaseCost(double testFix, double fieldFix, double perTime, double previousFix) {
    private static final int GRID = 2_000;

    /** Refuses impossible costs. */
    public ReleaseCost {
        Require.nonNegative("test-fix (c1)", testFix);
        Require.that(
                fieldFix > testFix && Double.isFinite(fieldFix),
                "field-fix (c2)",
                "more than test-fix (c1), " + testFix,
                fieldFix);
        Require.positive("per-time (c3)", perTime);
        Require.nonNegative("previous-fix (c4)", previousFix);
    }

    /** Returns the cost for a time, the faults found by then here and in the previous release, and those of the whole life. */
    public double at(double time, double found, double foundInPrevious, double lifetime) {
        return testFix * found
                + fieldFix * Math.max(0, lifetime - found - foundInPrevious)
                + perTime * time
                + previousFix * foundInPrevious;
    }

    /** Returns the optimum for Goel and Okumoto's curve without a previous release: min(t, ln(ab/Cr)/b), or 0 if ab ≤ Cr. */
    public double goelOkumotoOptimum(double total, double rate, double life) {
        Require.positive("total", total);
        Require.positive("rate", rate);
        Require.positive("life", life);
        return Math.min(life, Math.max(0, FastMath.log(total * rate * (fieldFix - testFix) / perTime) / rate));
    }

    /** Returns the optimum for any curves from an earliest time on. A grid finds the valley, since an S-curve has two. */
    public double optimum(
            DoubleUnaryOperator faults, DoubleUnaryOperator previousFaults, double earliest, double life) {
        Require.that(
                earliest >= 0 && life >= earliest && Double.isFinite(life),
                "life",
                "at least the earliest release, " + earliest,
                life);
        double lifetime = faults.applyAsDouble(life);
        // In a variable from 0 to 1 whose cube is the time, the grid is fine where curves bend.
        DoubleUnaryOperator time = step -> earliest + (life - earliest) * step * step * step;
        DoubleUnaryOperator cost =
                time.andThen(t -> at(t, faults.applyAsDouble(t), previousFaults.applyAsDouble(t), lifetime));
        double best = IntStream.rangeClosed(0, GRID)
                .mapToObj(step -> (double) step / GRID)
                .min(Comparator.comparingDouble(cost::applyAsDouble))
                .orElseThrow();
        SearchInterval around =
                new SearchInterval(Math.max(0, best - 1.0 / GRID), Math.min(1, best + 1.0 / GRID), best);
        return time.applyAsDouble(new BrentOptimizer(1e-12, 1e-14)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(cost::applyAsDouble),
                        GoalType.MINIMIZE,
                        around)
                .getPoint());
    }
}
