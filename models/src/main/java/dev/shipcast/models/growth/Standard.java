package dev.shipcast.models.growth;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import org.apache.commons.math3.special.Erf;

/** Standard distributions in forms that stay exact in both tails. Each gives two models: on ln t, and truncated on t. */
enum Standard {
    NORMAL,
    LOGISTIC,
    GUMBEL_MAX,
    GUMBEL_MIN;

    private static final double LOG_ROOT_TWO_PI = 0.5 * log(2 * Math.PI);

    /** Returns the cumulative hazard −ln(1 − F(z)). */
    double hazard(double z) {
        return switch (this) {
            case NORMAL -> {
                if (z > 30) {
                    yield z * z / 2 + log(z) + LOG_ROOT_TWO_PI - log1p(-1 / (z * z) + 3 / (z * z * z * z));
                }
                double tail = Erf.erfc(Math.abs(z) / Math.sqrt(2)) / 2;
                yield z < 0 ? -log1p(-tail) : -log(tail);
            }
            case LOGISTIC -> Math.max(z, 0) + log1p(exp(-Math.abs(z)));
            case GUMBEL_MAX -> z > 40 ? z : z < 0 ? -log1p(-exp(-exp(-z))) : -log(-expm1(-exp(-z)));
            case GUMBEL_MIN -> exp(z);
        };
    }

    double logDensity(double z) {
        return switch (this) {
            case NORMAL -> -z * z / 2 - LOG_ROOT_TWO_PI;
            case LOGISTIC -> z - 2 * hazard(z);
            case GUMBEL_MAX -> -z - exp(-z);
            case GUMBEL_MIN -> z - exp(z);
        };
    }
}
