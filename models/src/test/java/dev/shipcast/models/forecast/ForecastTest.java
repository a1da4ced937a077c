package dev.shipcast.models.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shipcast.models.Counts;
import dev.shipcast.models.Processes;
import dev.shipcast.models.Range;
import dev.shipcast.models.backtest.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForecastTest {
    private final Random random = new Random(11);

    /** Returns the scores without and with a pool of 500 defects that converges. */
    private List<Score> aloneAndBorrowing(DoubleUnaryOperator module) {
        List<Score> alone = new ArrayList<>();
        List<Score> borrowing = new ArrayList<>();
        while (alone.size() < 300) {
            int[] own = Processes.daily(random, module, 425);
            int[] pool = Processes.daily(random, Processes.goelOkumoto(500, 0.04), 60);
            Arrays.setAll(pool, day -> pool[day] + own[day]);
            Counts known = Processes.upTo(own, 60);
            if (known.total() >= 3) {
                alone.add(Score.of(Forecast.of(known).orElseThrow().newDefects(0, 365), Processes.sum(own, 60, 425)));
                borrowing.add(Score.of(
                        Forecast.of(known, List.of(Relative.of(Counts.perPeriod(pool))))
                                .orElseThrow()
                                .newDefects(0, 365),
                        Processes.sum(own, 60, 425)));
            }
        }
        List<Score> scores = Stream.of(alone, borrowing)
                .map(each -> each.stream().reduce(Score::plus).orElseThrow())
                .toList();
        System.out.println("Alone and borrowing: " + scores);
        return scores;
    }

    @Test
    void borrowingSharpensASmallModuleThatIsLikeItsPool() {
        List<Score> scores = aloneAndBorrowing(Processes.goelOkumoto(12, 0.04));
        assertThat(scores.get(1).error()).isLessThan(0.9 * scores.get(0).error());
        assertThat(scores.get(1).intervalScore()).isLessThan(scores.get(0).intervalScore());
    }

    @Test
    void aModuleUnlikeItsPoolKeepsItsCoverage() {
        assertThat(aloneAndBorrowing(t -> 0.2 * t).get(1).coverage()).isGreaterThanOrEqualTo(0.85);
    }

    @Test
    void aPreviousReleaseOfAnotherLengthLendsItsShape() {
        Relative previous =
                Relative.of(Counts.perPeriod(Processes.daily(random, Processes.goelOkumoto(500, 0.1), 120)));
        Counts young = Counts.perPeriod(2, 1, 2, 1, 1, 1, 1, 0, 1, 1, 0, 0, 1, 0, 0);
        // Goel-Okumoto with b = 0.1 leaves 12·e^−1.5/(1 − e^−1.5) = 3.4.
        double alone = Forecast.of(young).orElseThrow().expected(0, 365);
        assertThat(Math.abs(Forecast.of(young, List.of(previous)).orElseThrow().expected(0, 365) - 3.4))
                .isLessThan(Math.abs(alone - 3.4));
    }

    @Test
    void weeksWithoutTestingAreNoEvidence() {
        int[] counts = new int[60];
        double[] effort = new double[60];
        Arrays.fill(counts, 0, 30, 2);
        Arrays.fill(effort, 0, 30, 100);
        EffortAxis axis = EffortAxis.of(Counts.perPeriod(counts), effort).orElseThrow();
        Forecast byEffort = Forecast.of(axis.counts()).orElseThrow();

        assertThat(Forecast.of(Counts.perPeriod(counts)).orElseThrow().trend()).isEqualTo(Trend.CONVERGING);
        assertThat(byEffort.trend()).isEqualTo(Trend.FLAT);
        assertThat(byEffort.probabilityAtMost(5, 0, 90 * axis.pace())).isLessThan(0.05);
    }

    @Test
    void theLeadingModelHasTheTrueParametersOnAmpleData() {
        Forecast forecast = Forecast.of(
                        Counts.perPeriod(Processes.daily(random, Processes.goelOkumoto(3_000, 0.05), 80)))
                .orElseThrow();
        assertThat(forecast.leadingModel()).isEqualTo("goel-okumoto");
        assertThat(forecast.parameters().get("a")).isCloseTo(3_000, withinPercentage(5));
        assertThat(forecast.parameters().get("b")).isCloseTo(0.05, withinPercentage(10));
        assertThat(forecast.decayRate().orElseThrow()).isCloseTo(0.05, withinPercentage(10));
        assertThat(forecast.weights().values().stream()
                        .mapToDouble(weight -> weight)
                        .sum())
                .isCloseTo(1, within(1e-9));
    }

    /** The truth lies between two scales of the grid, and the data are far finer than the grid. */
    @ParameterizedTest
    @ValueSource(doubles = {0.042, 0.05, 0.056, 0.06})
    void rangesHoldForVeryLargeModulesToo(double b) {
        int[] counts = Processes.daily(random, Processes.goelOkumoto(200_000, b), 450);
        Range remaining = Forecast.of(Processes.upTo(counts, 80)).orElseThrow().newDefects(0, 365);
        assertThat((double) Processes.sum(counts, 80, 445)).isBetween(remaining.low(), remaining.high());
    }

    @Test
    void theTrendFollowsTheCounts() {
        assertThat(Forecast.of(Counts.perPeriod(1, 2, 4, 7, 9, 14, 20))
                        .orElseThrow()
                        .trend())
                .isEqualTo(Trend.RISING);
        assertThat(Forecast.of(Counts.perPeriod(2, 1, 0, 1)).orElseThrow().trend())
                .isEqualTo(Trend.TOO_LITTLE_DATA);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1, 3, 8, 200})
    void theCountDistributionIsCommonsMathsPoisson(double mean) {
        CountMixture count = new CountMixture(new double[] {Math.cbrt(mean)}, 1);
        IntStream.range(0, 250)
                .forEach(n -> assertThat(count.atMost(n))
                        .isCloseTo(new PoissonDistribution(mean).cumulativeProbability(n), within(0.02)));
    }

    @Property(tries = 300, seed = "4")
    void anyHistoryGivesFiniteOrderedAndConsistentAnswers(@ForAll long seed) {
        Random shapes = new Random(seed);
        int[] counts = new int[1 + shapes.nextInt(shapes.nextBoolean() ? 10 : 3_000)];
        int busy = 1 + shapes.nextInt(counts.length);
        for (int spike = 0; spike <= shapes.nextInt(40); spike++) {
            counts[shapes.nextInt(busy)] += 3 + (int) Math.pow(10, 6 * shapes.nextDouble() * shapes.nextDouble());
        }
        Forecast forecast = Forecast.of(Counts.perPeriod(counts)).orElseThrow();
        Range remaining = forecast.newDefects(0, 365);
        TimeRange date = forecast.timeToTarget(5, Window.until(365));

        assertThat(forecast.probabilityAtMost((int) Math.min(remaining.high(), 2e9), 0, 365) >= 0.95
                        || remaining.high() > 2e9)
                .isTrue();
        assertThat(forecast.parameters().values()).allMatch(Double::isFinite);
        assertThat(forecast.weights().values()).allMatch(Double::isFinite);
        assertThat(List.of(0.0, date.low(), date.median(), date.high()))
                .isSorted()
                .doesNotContain(Double.NaN);
        assertThat(forecast.decayRate().orElse(1)).isFinite();
    }
}
