package dev.shipcast.models.growth;

import dev.shipcast.models.Range;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.util.FastMath;

/**
 * 90 % intervals of the parameters by the delta method: on the logarithm of a positive parameter, and directly for a
 * location. The coordinates' covariance is the inverse curvature of the likelihood; the profiled level adds 1/n.
 */
final class Intervals {
    private static final double Z = 1.6448536269514722;
    private static final double STEP = 1e-3;

    private Intervals() {}

    /** Leaves out a parameter whose interval is unbounded for all purposes: wider than a factor of a million each way. */
    static Map<String, Range> of(Likelihood likelihood, double[] peak, long found) {
        double[][] covariance = covariance(likelihood, peak);
        Map<String, Range> intervals = new TreeMap<>();
        likelihood.parameters(peak, 1).forEach((name, estimate) -> {
            boolean positive = !name.equals("location");
            // Neither the total nor N can lie below what was found.
            double least = name.equals("N") || name.equals("a") ? (double) found : 0;
            ToDoubleBiFunction<double[], Double> scaled = (point, level) -> {
                double value = Objects.requireNonNull(
                        likelihood.parameters(point, level).get(name));
                return positive ? FastMath.log(value) : value;
            };
            double byLevel = scaled.applyAsDouble(peak, Math.E) - scaled.applyAsDouble(peak, 1.0);
            double variance = byLevel * byLevel / (double) found;
            double[] slope = new double[peak.length];
            Arrays.setAll(
                    slope,
                    axis -> (scaled.applyAsDouble(moved(peak, axis, STEP), 1.0)
                                    - scaled.applyAsDouble(moved(peak, axis, -STEP), 1.0))
                            / (2 * STEP));
            for (int row = 0; row < peak.length; row++) {
                for (int column = 0; column < peak.length; column++) {
                    variance += slope[row] * covariance[row][column] * slope[column];
                }
            }
            double half = Z * Math.sqrt(variance);
            if (!positive && Double.isFinite(half)) {
                intervals.put(name, new Range(estimate - half, estimate, estimate + half));
            } else if (positive && half < FastMath.log(1e6)) {
                intervals.put(
                        name,
                        new Range(
                                Math.min(estimate, Math.max(least, estimate * FastMath.exp(-half))),
                                estimate,
                                estimate * FastMath.exp(half)));
            }
        });
        return intervals;
    }

    private static double[][] covariance(Likelihood likelihood, double[] peak) {
        double first = curvature(likelihood, peak, 0, 0);
        if (peak.length == 1) {
            return new double[][] {{first > 0 ? 1 / first : Double.NaN}};
        }
        double mixed = curvature(likelihood, peak, 0, 1);
        double second = curvature(likelihood, peak, 1, 1);
        double determinant = first * second > mixed * mixed ? first * second - mixed * mixed : Double.NaN;
        return new double[][] {{second / determinant, -mixed / determinant}, {-mixed / determinant, first / determinant}
        };
    }

    private static double curvature(Likelihood likelihood, double[] peak, int one, int other) {
        double sum = 0;
        for (int oneSign = -1; oneSign <= 1; oneSign += 2) {
            for (int otherSign = -1; otherSign <= 1; otherSign += 2) {
                sum -= oneSign
                        * otherSign
                        * likelihood.at(moved(moved(peak, one, oneSign * STEP), other, otherSign * STEP));
            }
        }
        return sum / (4 * STEP * STEP);
    }

    private static double[] moved(double[] point, int axis, double step) {
        double[] moved = point.clone();
        moved[axis] += step;
        return moved;
    }
}
