package dev.shipcast.models.growth;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The growth models. All but the last two are non-homogeneous Poisson processes with a mean value function m(t). */
public enum GrowthModel {
    /** a(1 − e^(−bt)). */
    GOEL_OKUMOTO,
    /** a(1 − (1 + bt)e^(−bt)). */
    DELAYED_S,
    /** ln(1 + lambda·theta·t)/theta. */
    MUSA_OKUMOTO,
    /** a·P(shape, rate·t), the regularised gamma function. */
    GAMMA,
    /** a(1 − (1 + t/scale)^(−shape)). */
    PARETO,
    /** a(1 − exp(−(t/scale)^shape)). */
    WEIBULL,
    /** a·Φ(shape·ln(t/scale)). */
    LOG_NORMAL,
    /** a/(1 + (t/scale)^(−shape)). */
    LOG_LOGISTIC,
    /** a·exp(−(t/scale)^(−shape)). */
    FRECHET,
    /** a·F(t) for a normal distribution with a location and a scale, truncated to t ≥ 0. */
    TRUNCATED_NORMAL,
    /** The same for the logistic distribution. */
    INFLECTION_S,
    /** The same for Gumbel's distribution of maxima. */
    GUMBEL_MAX,
    /** The same for Gumbel's distribution of minima. */
    GUMBEL_MIN,
    /** The i-th gap between failures is exponential with the rate phi(N − i + 1). */
    JELINSKI_MORANDA,
    /** The i-th gap between failures is exponential with the rate D·k^(i−1). */
    GEOMETRIC;

    /** Returns the model with a name such as {@code goel-okumoto}. */
    public static GrowthModel named(String name) {
        return Arrays.stream(values())
                .filter(model -> model.label().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the model '" + name + "' is unknown; the models are "
                        + Arrays.stream(values()).map(GrowthModel::label).collect(Collectors.joining(", "))));
    }

    /** Returns its name, such as {@code goel-okumoto}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
