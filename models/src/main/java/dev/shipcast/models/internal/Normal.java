package dev.shipcast.models.internal;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/** The standard normal distribution, from a table: forecasts evaluate it thousands of times. */
public final class Normal {
    private static final int LIMIT = 6;
    private static final int STEPS_PER_UNIT = 64;
    private static final double[] CDF = table();

    private Normal() {}

    /** Returns Φ(z), to within 1e-5. */
    public static double cdf(double z) {
        if (!(z > -LIMIT && z < LIMIT)) {
            return z > 0 ? 1 : 0;
        }
        double at = (z + LIMIT) * STEPS_PER_UNIT;
        int index = Math.min((int) at, CDF.length - 2);
        return CDF[index] + (at - index) * (CDF[index + 1] - CDF[index]);
    }

    /** Returns the z with Φ(z) = p. */
    public static double quantile(double p) {
        return Math.sqrt(2) * Erf.erfInv(2 * p - 1);
    }

    private static double[] table() {
        double[] table = new double[2 * LIMIT * STEPS_PER_UNIT + 1];
        Arrays.setAll(table, index -> 0.5 * Erf.erfc((LIMIT - (double) index / STEPS_PER_UNIT) / Math.sqrt(2)));
        return table;
    }
}
