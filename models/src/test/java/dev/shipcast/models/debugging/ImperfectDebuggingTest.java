package dev.shipcast.models.debugging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.shipcast.models.Processes;
import dev.shipcast.models.Range;
import dev.shipcast.models.Samples;
import dev.shipcast.models.internal.Proportion;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reference values are those of the corrected formulas, worked out independently; the simulation follows each fix. */
class ImperfectDebuggingTest {
    private final Random random = new Random(1);

    /** Returns the errors left and the time, when either limit is reached. */
    private double[] simulate(ImperfectDebugging model, int errors, double until, int target) {
        double time = 0;
        int left = errors;
        while (left > target) {
            time += Processes.exponential(random, left * model.rate());
            if (time > until) {
                break;
            }
            left += (random.nextDouble() < model.injection() ? 1 : 0) - (random.nextDouble() < model.removal() ? 1 : 0);
        }
        return new double[] {left, time};
    }

    @ParameterizedTest
    @CsvSource({"0.1, 6.998755, 4.809605, 18.728893, 18.777233", "0, 6.023884, 4.209525, 16.430079, 16.430079"})
    void referenceValues(double injection, double mean, double variance, double time, double bound) {
        ImperfectDebugging model = new ImperfectDebugging(0.1, 0.8, injection);
        assertThat(new double[] {
                    model.errorsAt(20, 15).mean(),
                    model.errorsAt(20, 15).variance(),
                    model.timeToTarget(20, 5).orElseThrow(),
                    model.timeToTargetBound(20, 5).orElseThrow()
                })
                .containsExactly(new double[] {mean, variance, time, bound}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.8, 0", "0.6, 0.4", "0.5, 0.5", "0.4, 0.6"})
    void momentsAndDistributionAgreeWithSimulation(double removal, double injection) {
        ImperfectDebugging model = new ImperfectDebugging(0.2, removal, injection);
        Samples.assertAgrees(model.errorsAt(8, 6), () -> simulate(model, 8, 6, 0)[0]);
        double[] distribution = model.distributionAt(8, 6, 200);
        Samples.assertAgrees(distribution[4], () -> simulate(model, 8, 6, 0)[0] == 4 ? 1 : 0);
        assertThat(Arrays.stream(distribution).sum()).isCloseTo(1, within(1e-9));
    }

    @Test
    void anUncertainNumberOfErrorsMixes() {
        ImperfectDebugging model = new ImperfectDebugging(0.2, 0.6, 0.4);
        int[] errors = {2, 10, 20};
        Samples.assertAgrees(model.errorsAt(errors, 6), () -> simulate(model, errors[random.nextInt(3)], 6, 0)[0]);
        Samples.assertAgrees(
                model.timeToTarget(errors, 3).orElseThrow(),
                () -> simulate(model, errors[random.nextInt(3)], 1e9, 3)[1]);
    }

    @Test
    void fixesThatAddAsMuchAsTheyRemoveHaveNoTimeToTarget() {
        assertThat(new ImperfectDebugging(1, 0.5, 0.5).timeToTarget(10, 2)).isEmpty();
        assertThatThrownBy(() -> new ImperfectDebugging(1, 1.2, 0)).hasMessageContaining("removal", "1.2");
    }

    @Test
    void aProportionHasThePercentilesOfCommonsMathsBeta() {
        for (int[] counts : new int[][] {{0, 1}, {1, 1}, {3, 20}, {0, 5_000}, {850, 1_000}}) {
            var beta = new BetaDistribution(counts[0] + 0.5, counts[1] - counts[0] + 0.5);
            Range range = Proportion.of(counts[0], counts[1]);
            assertThat(Stream.of(range.low(), range.median(), range.high())
                            .mapToDouble(beta::cumulativeProbability)
                            .toArray())
                    .containsExactly(new double[] {0.05, 0.5, 0.95}, within(1e-3));
        }
    }
}
