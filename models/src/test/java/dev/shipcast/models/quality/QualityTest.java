package dev.shipcast.models.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shipcast.models.Moments;
import dev.shipcast.models.Processes;
import dev.shipcast.models.Samples;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class QualityTest {
    private final Random random = new Random(2);

    static List<GapLaw> laws() {
        return List.of(
                new GapLaw.Exponential(1),
                new GapLaw.Erlang(1),
                new GapLaw.Deterministic(1),
                new GapLaw.JelinskiMoranda(0.02939),
                new GapLaw.Hyperexponential(0.8, 3.7, 37 / 90.0));
    }

    private double gap(GapLaw law, int left) {
        if (law instanceof GapLaw.Hyperexponential bursts) {
            return Processes.exponential(
                    random, random.nextDouble() < bursts.share() ? bursts.firstRate() : bursts.secondRate());
        } else if (law instanceof GapLaw.JelinskiMoranda falling) {
            return Processes.exponential(random, falling.phi() * left);
        }
        return switch (law.name()) {
            case "erlang" -> Processes.exponential(random, 2) + Processes.exponential(random, 2);
            case "exponential" -> Processes.exponential(random, 1);
            default -> 1;
        };
    }

    /** The four rows of Wohlin and Vrana's Table 1 that follow from their parameters. */
    @ParameterizedTest
    @CsvSource({
        "0, 100, 100, 100, 62.5, 141.5", "0, 50, 150, 150, 107.7, 195.6", "0, 20, 180, 180, 135.2, 227.7",
                "0, 10, 190, 190, 144.4, 238.4", "0, 0, 200, 200, 153.7, 249.1",
        "1, 100, 100, 50, 67.6, 135.2", "1, 50, 150, 75, 114.2, 188.1", "1, 20, 180, 90, 142.5, 219.6",
                "1, 10, 190, 95, 151.9, 230.1", "1, 0, 200, 100, 161.4, 240.6",
        "2, 100, 100, 0, 80, 120", "2, 50, 150, 0, 130, 170", "2, 20, 180, 0, 160, 200", "2, 10, 190, 0, 170, 210",
                "2, 0, 200, 0, 180, 220",
        "3, 100, 23.5, 5.75, 15.5, 31.6", "3, 50, 46.9, 17.1, 35.3, 58.4", "3, 20, 77.6, 50.7, 60.1, 94.8",
                "3, 10, 100.3, 104.4, 76.8, 123.7", "3, 0, 200, 1898.6, 111.0, 288.6"
    })
    void tableOne(int law, int target, double mean, double variance, double earliest, double latest) {
        TargetWindow window = TargetWindow.of(laws().get(law), 180, 200, 220, target);
        assertThat(new double[] {window.time().mean(), window.time().variance(), window.earliest(), window.latest()})
                .containsExactly(new double[] {mean, variance, earliest, latest}, within(0.1));
    }

    @Test
    void theHyperexponentialRowsFollowTheirFormulasAndNotTheTable() {
        assertThat(new GapLaw.Hyperexponential(0.5, 5, 5 / 9.0).gap(1).variance())
                .isCloseTo(2.28, within(1e-9));
        assertThat(laws().get(4).gap(1).mean()).isCloseTo(0.703, within(1e-3));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void bothMomentsAgreeWithSimulation(GapLaw law) {
        Samples.assertAgrees(
                TargetWindow.of(law, 30, 30, 30, 4).time(),
                () -> IntStream.rangeClosed(5, 30)
                        .mapToDouble(left -> gap(law, left))
                        .sum());
        for (double time : new double[] {6.5, 22.5}) {
            Samples.assertAgrees(law.leftAfter(30, time), () -> {
                int left = 30;
                for (double passed = gap(law, left);
                        left > 0 && passed <= time;
                        passed += left > 0 ? gap(law, left) : 0) {
                    left--;
                }
                return left;
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"200, 150", "200, 200", "200, 400", "5000, 4990"})
    void theInversionMatchesTheExactFormWhereThereIsOne(int errors, double time) {
        Moments inverted = new GapLaw.Hyperexponential(0.3, 1, 1).leftAfter(errors, time);
        Moments exact = new GapLaw.Exponential(1).leftAfter(errors, time);
        assertThat(inverted.mean()).isCloseTo(exact.mean(), within(1e-4));
        assertThat(inverted.variance()).isCloseTo(exact.variance(), within(1e-3 * (1 + exact.variance())));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void theFitFindsTheLawThatMadeTheGaps(GapLaw law) {
        long found = IntStream.range(0, 50)
                .filter(run -> GapFit.best(
                                IntStream.range(0, 150)
                                        .mapToDouble(index -> gap(law, 160 - index))
                                        .toArray(),
                                0,
                                10)
                        .name()
                        .equals(law.name()))
                .count();
        assertThat(found).isGreaterThanOrEqualTo(42);
    }
}
