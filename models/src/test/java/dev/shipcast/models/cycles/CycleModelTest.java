package dev.shipcast.models.cycles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shipcast.models.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CycleModelTest {
    private final CycleModel model = new CycleModel(0.7, 0.2);
    private final Random random = new Random(4);

    private double after(CycleModel module, double repeat, int... cycles) {
        return module.reliabilityAfter(cycles, Characteristic.binomial(repeat));
    }

    @Test
    void referenceValues() {
        assertThat(new double[] {after(model, 0.3, 4, 4, 4), after(model, 0, 4, 4, 4), after(model, 1, 4, 4, 4)})
                .containsExactly(new double[] {0.82122934, 0.82885531, 0.80050471}, within(1e-8));
        assertThat(model.repeatThreshold(2).orElseThrow()).isCloseTo(1 - Math.exp(-0.2), within(1e-7));
    }

    @Test
    void atTheThresholdAMiddleStrategyIsWorseThanBothExtremes() {
        double threshold = model.repeatThreshold(12).orElseThrow();
        assertThat(new double[] {
                    threshold,
                    after(model, threshold, 12),
                    after(model, threshold, CycleModel.evenly(12, 12)),
                    after(model, threshold, 6, 6)
                })
                .containsExactly(new double[] {0.292637, 0.823782, 0.823782, 0.820926}, within(1e-6));
    }

    /** Worwa's equation 55. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.5, 0.9, 1})
    void oneCycleOfAHundredThousandTestsMatchesTheClosedForm(double repeat) {
        double w = repeat + Math.exp(-1e-4) * (1 - repeat);
        double a = Math.exp(-1e-4) / w * Math.pow(0.9 + 0.1 * w, 100_000);
        assertThat(after(new CycleModel(0.9, 1e-4), repeat, 100_000)).isCloseTo(1 - 0.1 * a, within(1e-9));
    }

    @Test
    void aHundredThousandCyclesFollowTheirDifferentialEquation() {
        assertThat(1 - after(new CycleModel(0.9, 0.01), 0.3, CycleModel.evenly(100_000, 100_000)))
                .isCloseTo(0.1 / (1 + 0.1 * 0.01 * 100_000), within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anyMatrixAgreesWithSimulation(boolean observed) {
        int[] cycles = {3, 9, 1, 20};
        // The observed column says that two failures are always one error.
        Characteristic matrix =
                new Characteristic(0.4, observed ? List.of(List.of(1.0), List.of(1.0, 0.0)) : List.of());
        Samples.assertAgrees(model.reliabilityAfter(cycles, matrix), () -> {
            int fixed = 0;
            for (int tests : cycles) {
                int failures = draw(tests, 0.3 * Math.exp(-0.2 * fixed));
                fixed += failures == 0 ? 0 : observed && failures == 2 ? 1 : 1 + draw(failures - 1, 0.6);
            }
            return 1 - 0.3 * Math.exp(-0.2 * fixed);
        });
    }

    @Test
    void theBestSplitIsTheCheapestOfAllEvenOnes() {
        int cheapest = IntStream.rangeClosed(1, 24)
                .boxed()
                .min(Comparator.comparingDouble(cycles ->
                        8 * cycles + 1_000 * (1 - after(model, 0.9, CycleModel.evenly(24, cycles)))))
                .orElseThrow();
        assertThat(model.bestCycles(24, 24, Characteristic.binomial(0.9), 8, 1_000))
                .isEqualTo(cheapest)
                .isGreaterThan(1);
    }

    @Test
    void theIntervalsOfTheEstimateHoldTheirLevel() {
        int[] held = new int[2];
        for (int run = 0; run < 300; run++) {
            List<CycleEstimate.Observation> cycles = new ArrayList<>();
            int fixed = 0;
            for (int cycle = 0; cycle < 30; cycle++) {
                int failures = draw(60, 0.1 * Math.exp(-0.02 * fixed));
                cycles.add(new CycleEstimate.Observation(fixed, 60, failures));
                fixed += failures;
            }
            CycleEstimate estimate = CycleEstimate.of(cycles, fixed).orElseThrow();
            held[0] += estimate.initialReliability().low() <= 0.9
                            && 0.9 <= estimate.initialReliability().high()
                    ? 1
                    : 0;
            held[1] +=
                    estimate.growth().low() <= 0.02 && 0.02 <= estimate.growth().high() ? 1 : 0;
        }
        assertThat(Arrays.stream(held)).allSatisfy(count -> assertThat(count).isBetween(255, 288));
    }

    private int draw(int trials, double probability) {
        return (int) random.doubles(trials).filter(value -> value < probability).count();
    }
}
