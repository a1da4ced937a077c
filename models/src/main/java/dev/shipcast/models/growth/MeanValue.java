package dev.shipcast.models.growth;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;
import static org.apache.commons.math3.util.FastMath.sinh;

import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;

/**
 * The shape of a Poisson model at a point of its search space, with time in observed lengths.
 *
 * <p>The coordinates are logarithms of positive parameters, and the inverse hyperbolic sine of a location. So each edge
 * of the model lies at infinity along a nearly straight ridge.
 *
 * @param hazard H(t), where m(t) = amplitude·(1 − e^(−H)); for Musa-Okumoto, m(t) = amplitude·H
 * @param logRate ln m′(t) at amplitude 1
 * @param parameters the parameters, for an amplitude and an observed length
 */
record MeanValue(
        DoubleUnaryOperator hazard,
        DoubleUnaryOperator logRate,
        BiFunction<Double, Double, Map<String, Double>> parameters) {
    static MeanValue of(GrowthModel model, double[] point) {
        double b = exp(point[0]);
        return switch (model) {
            case GOEL_OKUMOTO ->
                new MeanValue(t -> b * t, t -> point[0] - b * t, (a, length) -> Map.of("a", a, "b", b / length));
            case DELAYED_S ->
                new MeanValue(
                        t -> b * t - log1p(b * t),
                        t -> 2 * point[0] + log(t) - b * t,
                        (a, length) -> Map.of("a", a, "b", b / length));
            case MUSA_OKUMOTO ->
                new MeanValue(
                        t -> log1p(b * t),
                        t -> point[0] - log1p(b * t),
                        (a, length) -> Map.of("lambda", a * b / length, "theta", 1 / a));
            case GAMMA -> gamma(b, exp(point[1]));
            case PARETO -> pareto(b, exp(point[1]));
            case WEIBULL -> onLogTime(Standard.GUMBEL_MIN, point);
            case LOG_NORMAL -> onLogTime(Standard.NORMAL, point);
            case LOG_LOGISTIC -> onLogTime(Standard.LOGISTIC, point);
            case FRECHET -> onLogTime(Standard.GUMBEL_MAX, point);
            case TRUNCATED_NORMAL -> truncated(Standard.NORMAL, point);
            case INFLECTION_S -> truncated(Standard.LOGISTIC, point);
            case GUMBEL_MAX -> truncated(Standard.GUMBEL_MAX, point);
            case GUMBEL_MIN -> truncated(Standard.GUMBEL_MIN, point);
            case JELINSKI_MORANDA, GEOMETRIC -> throw new IllegalStateException(model + " is no Poisson process");
        };
    }

    private static MeanValue gamma(double rate, double shape) {
        double logGamma = Gamma.logGamma(shape);
        return new MeanValue(
                t -> rate * t < shape + 1
                        ? -log1p(-Gamma.regularizedGammaP(shape, rate * t))
                        : -log(Gamma.regularizedGammaQ(shape, rate * t)),
                t -> shape * log(rate * t) - log(t) - rate * t - logGamma,
                (a, length) -> Map.of("a", a, "rate", rate / length, "shape", shape));
    }

    private static MeanValue pareto(double initialRate, double shape) {
        double scale = shape / initialRate;
        return new MeanValue(
                t -> shape * log1p(t / scale),
                t -> log(initialRate) - (shape + 1) * log1p(t / scale),
                (a, length) -> Map.of("a", a, "scale", scale * length, "shape", shape));
    }

    private static MeanValue onLogTime(Standard standard, double[] point) {
        double atEnd = sinh(point[0]);
        double shape = exp(point[1]);
        return new MeanValue(
                t -> t == 0 ? 0 : standard.hazard(atEnd + shape * log(t)),
                t -> standard.logDensity(atEnd + shape * log(t)) + point[1] - log(t),
                (a, length) -> Map.of("a", a, "scale", length * exp(-atEnd / shape), "shape", shape));
    }

    private static MeanValue truncated(Standard standard, double[] point) {
        double atStart = sinh(point[0]);
        double slope = exp(point[1]);
        double cut = standard.hazard(atStart);
        return new MeanValue(
                t -> standard.hazard(atStart + slope * t) - cut,
                t -> standard.logDensity(atStart + slope * t) + point[1] + cut,
                (a, length) -> Map.of("a", a, "location", -atStart / slope * length, "scale", length / slope));
    }
}
