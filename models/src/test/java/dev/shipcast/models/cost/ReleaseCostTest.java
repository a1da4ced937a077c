package dev.shipcast.models.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.shipcast.models.Processes;
import dev.shipcast.models.Samples;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReleaseCostTest {
    private final ReleaseCost costs = new ReleaseCost(1, 5, 100, 2);
    private final DoubleUnaryOperator faults = Processes.goelOkumoto(1_348, 0.124);

    @Test
    void referenceValues() {
        double best = costs.goelOkumotoOptimum(1_348, 0.124, 100);
        assertThat(best)
                .isCloseTo(15.322804, within(1e-6))
                .isCloseTo(costs.optimum(faults, time -> 0, 0, 100), within(1e-5));
        assertThat(costs.at(best, faults.applyAsDouble(best), 0, faults.applyAsDouble(100)))
                .isCloseTo(3_686.7043, within(1e-4));
        assertThat(List.of(costs.goelOkumotoOptimum(100, 0.124, 100), costs.goelOkumotoOptimum(1_348, 0.124, 10)))
                .containsExactly(0.0, 10.0);
    }

    @Test
    void theCostIsTheMeanOfASimulatedLife() {
        Random random = new Random(5);
        DoubleUnaryOperator few = Processes.goelOkumoto(40, 0.1);
        Samples.assertAgrees(costs.at(15, few.applyAsDouble(15), 0, few.applyAsDouble(100)), () -> {
            int[] days = Processes.daily(random, few, 100);
            return Processes.sum(days, 0, 15) + 5 * Processes.sum(days, 15, 100) + 100 * 15;
        });
    }

    @Test
    void anSCurveHasTwoValleysAndTheDeeperOneWins() {
        for (double total : new double[] {600, 1_500}) {
            DoubleUnaryOperator delayed = t -> total * (1 - (1 + 0.124 * t) * Math.exp(-0.124 * t));
            double scanned = IntStream.rangeClosed(0, 10_000)
                    .mapToObj(step -> step / 100.0)
                    .min(Comparator.comparingDouble(t -> 100 * t - 4 * delayed.applyAsDouble(t)))
                    .orElseThrow();
            assertThat(costs.optimum(delayed, time -> 0, 0, 100)).isCloseTo(scanned, within(0.01));
            assertThat(scanned == 0).isEqualTo(total == 600);
        }
        assertThat(costs.optimum(faults, time -> 0, 40, 100)).isCloseTo(40, within(1e-6));
    }

    @Test
    void aPreviousReleaseThatFindsFaultsSteadilyLowersThePriceOfTime() {
        // One fault a day saves c2 − c4 = 3 a day.
        assertThat(costs.optimum(faults, time -> time, 0, 100))
                .isCloseTo(new ReleaseCost(1, 5, 97, 0).goelOkumotoOptimum(1_348, 0.124, 100), within(1e-5));
    }

    @Test
    void deviationsAndStringency() {
        Deviation late = Deviation.of(15, 10, 110, 100);
        assertThat(new double[] {late.limitingFactor(), late.limitingFactor(0.75)})
                .containsExactly(new double[] {0.6, 0.2}, within(1e-12));
        assertThat(List.of(
                        late.exceeds(0.19, 0.75),
                        late.exceeds(0.21, 0.75),
                        Deviation.of(5, 10, 300, 100).exceeds(0.1, 0.5)))
                .containsExactly(true, false, false);
        assertThatThrownBy(() -> new ReleaseCost(5, 5, 1, 0)).hasMessageContaining("field-fix", "test-fix");
    }
}
