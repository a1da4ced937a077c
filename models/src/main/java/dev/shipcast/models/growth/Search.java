package dev.shipcast.models.growth;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/** Finds the highest point of a likelihood, and tells whether it is a peak or only the end of a ridge. */
final class Search {
    private static final double IMPOSSIBLE = -1e100;
    private static final int MOST_ITERATIONS = 250;

    /** A step this far from a peak, in either direction, must lose at least {@link #LEAST_DROP}. */
    private static final double PROBE = 0.3;

    private static final double LEAST_DROP = 1e-5;

    private final Likelihood likelihood;
    private int evaluations;

    Search(Likelihood likelihood) {
        this.likelihood = likelihood;
    }

    int evaluations() {
        return evaluations;
    }

    double value(double... point) {
        evaluations++;
        double value = Arrays.stream(point).allMatch(coordinate -> Math.abs(coordinate) <= Likelihood.EDGE)
                ? likelihood.at(point)
                : IMPOSSIBLE;
        return Double.isFinite(value) ? Math.max(value, IMPOSSIBLE) : IMPOSSIBLE;
    }

    /** Climbs from the best point of a coarse grid. */
    double[] cold() {
        double[] best = new double[likelihood.dimension()];
        double highest = value(best);
        for (double first : new double[] {-3, -1.5, 0, 1.5, 3}) {
            for (double second : likelihood.dimension() == 1 ? new double[] {0} : new double[] {-1.5, 0, 1.2, 2.4}) {
                double[] point = Arrays.copyOf(new double[] {first, second}, likelihood.dimension());
                double value = value(point);
                best = value > highest ? point : best;
                highest = Math.max(value, highest);
            }
        }
        return climb(best, 0.5, Likelihood.EDGE);
    }

    /** Climbs from an earlier peak. */
    double[] warm(double[] start) {
        return climb(start, 0.03, 1);
    }

    /** Returns whether the likelihood, maximised over the other coordinate, falls on both sides of each coordinate. */
    boolean isPeak(double[] point) {
        double top = value(point);
        for (int fixed = 0; fixed < point.length; fixed++) {
            for (double step : new double[] {-PROBE, PROBE}) {
                double[] probe = point.clone();
                probe[fixed] += step;
                int free = 1 - fixed;
                double value = point.length == 1
                        ? value(probe)
                        : line(
                                        coordinate -> {
                                            probe[free] = coordinate;
                                            return value(probe);
                                        },
                                        point[free],
                                        2,
                                        1e-5)
                                .getValue();
                if (value > top - LEAST_DROP || Math.abs(point[fixed] + step) > Likelihood.EDGE) {
                    return false;
                }
            }
        }
        return true;
    }

    private double[] climb(double[] start, double step, double reach) {
        if (start.length == 1) {
            return new double[] {line(this::value, start[0], reach, 1e-9).getPoint()};
        }
        double[] point = simplex(start, step);
        // A simplex can collapse on a ridge before its end. A fresh one goes on from there.
        return step > 0.1 ? simplex(point, 0.02) : point;
    }

    private double[] simplex(double[] start, double step) {
        return new SimplexOptimizer(new SimpleValueChecker(1e-12, 1e-9, MOST_ITERATIONS))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(this::value),
                        GoalType.MAXIMIZE,
                        new InitialGuess(start),
                        new NelderMeadSimplex(2, step))
                .getPoint();
    }

    private static UnivariatePointValuePair line(
            UnivariateFunction function, double start, double reach, double tolerance) {
        SearchInterval interval = new SearchInterval(
                Math.max(-Likelihood.EDGE, start - reach), Math.min(Likelihood.EDGE, start + reach), start);
        return new BrentOptimizer(1e-10, tolerance)
                .optimize(MaxEval.unlimited(), new UnivariateObjectiveFunction(function), GoalType.MAXIMIZE, interval);
    }
}
