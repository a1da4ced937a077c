package dev.shipcast.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Compares a closed form with a simulation. */
public final class Samples {
    private static final int RUNS = 20_000;

    private Samples() {}

    /** Asserts the mean to within four standard errors, and the variance to within 6 %. */
    public static void assertAgrees(Moments claimed, DoubleSupplier simulation) {
        Moments seen = of(simulation);
        assertThat(claimed.mean()).isCloseTo(seen.mean(), within(4 * Math.sqrt(seen.variance() / RUNS) + 1e-9));
        assertThat(claimed.variance()).isCloseTo(seen.variance(), within(0.06 * seen.variance() + 1e-9));
    }

    public static void assertAgrees(double claimedMean, DoubleSupplier simulation) {
        Moments seen = of(simulation);
        assertThat(claimedMean).isCloseTo(seen.mean(), within(4 * Math.sqrt(seen.variance() / RUNS) + 1e-9));
    }

    private static Moments of(DoubleSupplier simulation) {
        return Moments.mixture(Stream.generate(() -> new Moments(simulation.getAsDouble(), 0))
                .limit(RUNS)
                .toList());
    }
}
