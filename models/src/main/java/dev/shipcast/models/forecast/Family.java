package dev.shipcast.models.forecast;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log1p;
import static org.apache.commons.math3.util.FastMath.pow;

import java.util.Map;
import java.util.TreeMap;

/** The curves of the ensemble, as functions of x = t / scale with amplitude 1. */
enum Family {
    GOEL_OKUMOTO("goel-okumoto", 3, 1),
    DELAYED_S("delayed-s", 1, 1),
    MUSA_OKUMOTO("musa-okumoto", 2, 1),
    WEIBULL("weibull", 1, 0.7, 1.5, 2, 3),
    LOG_LOGISTIC("log-logistic", 2, 1, 1.5, 2, 3),
    CONSTANT("constant-rate", 4, 1);

    final String label;
    final double priorWeight;

    @SuppressWarnings("ImmutableEnumChecker") // Never written, and never handed out of this package.
    final double[] shapes;

    Family(String label, double priorWeight, double... shapes) {
        this.label = label;
        this.priorWeight = priorWeight;
        this.shapes = shapes;
    }

    /** Returns c - m(x) for some constant c. Differences of this stay exact far into a tail, where those of m do not. */
    double tail(double x, double shape) {
        return switch (this) {
            case GOEL_OKUMOTO -> exp(-x);
            case DELAYED_S -> (1 + 2 * x) * exp(-2 * x);
            case MUSA_OKUMOTO -> -log1p(x);
            case WEIBULL -> exp(-power(x, shape));
            case LOG_LOGISTIC -> 1 / (1 + power(x, shape));
            case CONSTANT -> -x;
        };
    }

    /** Returns the parameters of m(t) = amplitude · m(t / scale), under their usual names. */
    Map<String, Double> parameters(double amplitude, double scale, double shape) {
        return new TreeMap<>(
                switch (this) {
                    case GOEL_OKUMOTO -> Map.of("a", amplitude, "b", 1 / scale);
                    case DELAYED_S -> Map.of("a", amplitude, "b", 2 / scale);
                    case MUSA_OKUMOTO -> Map.of("lambda", amplitude / scale, "theta", 1 / amplitude);
                    case WEIBULL, LOG_LOGISTIC -> Map.of("a", amplitude, "scale", scale, "shape", shape);
                    case CONSTANT -> Map.of("rate", amplitude / scale);
                });
    }

    private static double power(double x, double shape) {
        if (shape == 1.5) {
            return x * Math.sqrt(x);
        }
        return shape == Math.rint(shape) ? pow(x, (int) shape) : pow(x, shape);
    }
}
