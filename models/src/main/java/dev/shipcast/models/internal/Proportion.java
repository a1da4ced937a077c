package dev.shipcast.models.internal;

import dev.shipcast.models.Range;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Beta;

/** Estimates a probability from counts. */
public final class Proportion {
    private Proportion() {}

    /** Returns the percentiles of Jeffreys' posterior, Beta(successes + ½, failures + ½). */
    public static Range of(long successes, long trials) {
        Require.that(successes >= 0 && successes <= trials, "the successes", "from 0 to " + trials, successes);
        double a = (double) successes + 0.5;
        double b = (double) (trials - successes) + 0.5;
        double mean = a / (a + b);
        double reach = 5 * Math.sqrt(mean * (1 - mean) / (a + b + 1));
        double[] percentiles = Stream.of(0.05, 0.5, 0.95)
                .mapToDouble(level -> new BrentSolver(reach * 1e-7)
                        .solve(
                                200,
                                p -> Beta.regularizedBeta(p, a, b) - level,
                                Math.max(0, mean - reach),
                                Math.min(1, mean + reach)))
                .toArray();
        return new Range(percentiles[0], percentiles[1], percentiles[2]);
    }
}
