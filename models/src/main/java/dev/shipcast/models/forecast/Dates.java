package dev.shipcast.models.forecast;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/** Finds when a target is met, and when releasing costs least. Times are in observed lengths from now. */
final class Dates {
    /** No date is given further ahead than this. */
    static final double REACH = 10;

    private static final double NEAREST = 1 / 2_048.0;
    private static final int HALVINGS = 9;
    private static final int COST_STEPS = 96;

    private Dates() {}

    /**
     * Returns the time T at which the chance of at most {@code target} defects in the window after T reaches a level,
     * to within 2 %; infinity if it does not within reach.
     */
    static double chanceReaches(double level, DoubleUnaryOperator chanceAt, double latest) {
        if (chanceAt.applyAsDouble(0) >= level) {
            return 0;
        }
        double above = Math.min(REACH, latest);
        if (chanceAt.applyAsDouble(above) < level) {
            return Double.POSITIVE_INFINITY;
        }
        double below = Math.min(NEAREST, above);
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = Math.sqrt(below * above);
            if (chanceAt.applyAsDouble(middle) >= level) {
                above = middle;
            } else {
                below = middle;
            }
        }
        return above;
    }

    /** Returns the sorted cheapest times of all futures. One at the edge of reach is infinity; one at the end of life is not. */
    static double[] cheapest(Futures futures, double cost, double latest) {
        double last = Math.min(REACH, latest);
        double[] times = new double[COST_STEPS + 1];
        // Cubic spacing: fine near the present, and about 5 % apart at a few observed lengths.
        Arrays.setAll(times, step -> last * FastMath.pow((double) step / COST_STEPS, 3));
        double[] best = futures.cheapest(times, cost);
        Arrays.setAll(best, future -> best[future] >= REACH ? Double.POSITIVE_INFINITY : best[future]);
        Arrays.sort(best);
        return best;
    }
}
