package dev.shipcast.models.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.models.Processes;
import dev.shipcast.models.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Projects with a known truth: horizon 365 days, target 5. It prints the figures that docs/forecast.md gives. */
@Tag("slow")
class SimulatedTruthTest {
    private static final int RUNS = 200;
    private static final int HORIZON = 365;
    private static final int TARGET = 5;
    private static final int DAYS = 1_000;
    private static final double DEFECTS_PER_DAY_OF_COST = 0.25;

    enum Project {
        GOEL_OKUMOTO(Processes.goelOkumoto(200, 0.05)),
        S_SHAPED(t -> 200 * (1 - (1 + 0.07 * t) * Math.exp(-0.07 * t))),
        CONSTANT(t -> t),
        /** Reports come in batches of three on average. */
        BURSTY(Processes.goelOkumoto(200, 0.05)),
        /** Testing slows to 40 % on day 30. */
        SLOWDOWN(t -> Processes.goelOkumoto(200, 0.05).applyAsDouble(t < 30 ? t : 30 + 0.4 * (t - 30))),
        /** Testing becomes three times as intense on day 30. */
        SPEED_UP(t -> Processes.goelOkumoto(200, 0.02).applyAsDouble(t < 30 ? t : 30 + 3 * (t - 30)));

        @SuppressWarnings("ImmutableEnumChecker")
        final DoubleUnaryOperator mean;

        Project(DoubleUnaryOperator mean) {
            this.mean = mean;
        }

        int[] simulate(Random random) {
            if (this != BURSTY) {
                return Processes.daily(random, mean, DAYS);
            }
            int[] batches = Processes.daily(random, t -> mean.applyAsDouble(t) / 3, DAYS);
            return Arrays.stream(batches)
                    .map(count -> IntStream.range(0, count)
                            .map(batch -> 1 + (int) Processes.exponential(random, Math.log(1.5)))
                            .sum())
                    .toArray();
        }

        int cheapestDay(int today) {
            return IntStream.range(today, DAYS)
                    .boxed()
                    .min(Comparator.comparingDouble(day -> DEFECTS_PER_DAY_OF_COST * day - mean.applyAsDouble(day)))
                    .orElseThrow();
        }
    }

    private static boolean ready(int[] counts, int day) {
        return Forecast.of(Processes.upTo(counts, day))
                .filter(forecast -> forecast.probabilityAtMost(TARGET, 0, HORIZON) >= 0.9)
                .isPresent();
    }

    private static List<int[]> runs(Project project) {
        Random random = new Random(project.name().hashCode());
        return Stream.generate(() -> project.simulate(random)).limit(RUNS).toList();
    }

    private static double share(List<Boolean> outcomes) {
        return outcomes.stream().filter(held -> held).count() / (double) outcomes.size();
    }

    private static void record(TimeRange range, int truth, List<Boolean> held) {
        if (Double.isFinite(range.low())) {
            held.add(Math.ceil(range.low()) <= truth && truth <= Math.ceil(range.high()));
        }
    }

    @ParameterizedTest
    @EnumSource
    void rangesHold(Project project) {
        Map<String, List<Boolean>> held = new TreeMap<>(Map.of(
                "remaining", new ArrayList<>(), "target date", new ArrayList<>(), "cheapest date", new ArrayList<>()));
        for (int[] counts : runs(project)) {
            for (int today : new int[] {50, 65, 80}) {
                Forecast forecast = Forecast.of(Processes.upTo(counts, today)).orElseThrow();
                Range remaining = forecast.newDefects(0, HORIZON);
                int actual = Processes.sum(counts, today, today + HORIZON);
                held.get("remaining").add(remaining.low() <= actual && actual <= remaining.high());
                int metOn = IntStream.range(today, DAYS)
                        .filter(day -> Processes.sum(counts, day, day + HORIZON) <= TARGET)
                        .findFirst()
                        .orElse(DAYS);
                record(forecast.timeToTarget(TARGET, Window.rolling(HORIZON)), metOn - today, held.get("target date"));
                record(
                        forecast.cheapestRelease(1, 5, 4 * DEFECTS_PER_DAY_OF_COST, Window.rolling(HORIZON)),
                        project.cheapestDay(today) - today,
                        held.get("cheapest date"));
            }
        }
        held.forEach((what, outcomes) ->
                System.out.printf("%s, %s: %d ranges, %.3f held%n", project, what, outcomes.size(), share(outcomes)));
        held.forEach((what, outcomes) -> {
            if (project == Project.CONSTANT && what.endsWith("date")) {
                // A constant rate has no date, so giving none is the range that holds.
                assertThat(outcomes).hasSizeLessThanOrEqualTo(3 * RUNS / 20);
            } else {
                assertThat(outcomes).as(what).hasSizeGreaterThanOrEqualTo(RUNS);
                assertThat(share(outcomes)).as(what).isGreaterThanOrEqualTo(0.85);
            }
        });
    }

    /** Returns, for each run that a daily check finds READY, whether more than the target then surfaced. */
    private static List<Boolean> firstReadyIsWrong(List<int[]> runs, int days, BiPredicate<int[], Integer> ready) {
        return runs.parallelStream()
                .flatMap(counts -> IntStream.rangeClosed(1, days)
                        .filter(day -> ready.test(counts, day))
                        .limit(1)
                        .mapToObj(day -> Processes.sum(counts, day, day + HORIZON) > TARGET))
                .toList();
    }

    /** Asking every day is the hard case: the first READY falls on a lull. */
    @ParameterizedTest
    @EnumSource(names = "CONSTANT", mode = EnumSource.Mode.EXCLUDE)
    void theFirstReadyOfADailyCheckIsRarelyWrongAndComesOnceConverged(Project project) {
        List<Boolean> wrong = firstReadyIsWrong(runs(project), 600, SimulatedTruthTest::ready);
        System.out.printf("%s: READY in %d runs, %.3f of them wrong%n", project, wrong.size(), share(wrong));
        assertThat(wrong).hasSize(RUNS);
        assertThat(share(wrong)).isLessThanOrEqualTo(0.1);
    }

    @Test
    void aConstantRateIsNeverReady() {
        assertThat(firstReadyIsWrong(runs(Project.CONSTANT).subList(0, 40), 250, SimulatedTruthTest::ready))
                .isEmpty();
    }

    /** When testing slows with a tenth of the defects left, the calendar cannot see it. That figure is only printed. */
    @Test
    void theEffortAxisSeesThroughALateSlowdown() {
        Random random = new Random(45);
        List<int[]> runs = Stream.generate(() -> Processes.daily(
                        random,
                        t -> Processes.goelOkumoto(200, 0.05).applyAsDouble(t < 45 ? t : 45 + 0.4 * (t - 45)),
                        DAYS))
                .limit(100)
                .toList();
        List<Boolean> byEffort = firstReadyIsWrong(runs, 600, (counts, day) -> {
            EffortAxis axis = EffortAxis.of(
                            Processes.upTo(counts, day),
                            IntStream.range(0, day)
                                    .mapToDouble(each -> each < 45 ? 1 : 0.4)
                                    .toArray())
                    .orElseThrow();
            return Forecast.of(axis.counts())
                    .filter(forecast -> forecast.probabilityAtMost(TARGET, 0, HORIZON * axis.pace()) >= 0.9)
                    .isPresent();
        });
        System.out.printf(
                "Late slowdown: READY wrong in %.2f on the calendar, %.2f on effort%n",
                share(firstReadyIsWrong(runs, 600, SimulatedTruthTest::ready)), share(byEffort));
        assertThat(byEffort).hasSize(100);
        assertThat(share(byEffort)).isLessThanOrEqualTo(0.1);
    }

    /** A prototype with fixed forgetting and no restarts reached: typically 0 to 22 on day 80, and READY in 80 % by day 120, none by day 60. */
    @Test
    void cleanDataGivesSharpRanges() {
        List<int[]> runs = runs(Project.GOEL_OKUMOTO);
        double typicalHigh = runs.stream()
                .mapToDouble(counts -> Forecast.of(Processes.upTo(counts, 80))
                        .orElseThrow()
                        .newDefects(0, HORIZON)
                        .high())
                .sorted()
                .toArray()[RUNS / 2];
        double readyLate = share(runs.stream().map(counts -> ready(counts, 120)).toList());
        System.out.printf("Day 80: typical upper end %.0f. Day 120: READY in %.2f%n", typicalHigh, readyLate);
        assertThat(typicalHigh).isLessThanOrEqualTo(22);
        assertThat(readyLate).isGreaterThanOrEqualTo(0.8);
        assertThat(runs).noneMatch(counts -> ready(counts, 60));
    }

    @ParameterizedTest
    @CsvSource({"0.1", "0.3"})
    void aSlowConstantRateAboveTheTargetIsNeverReady(double rate) {
        Random random = new Random(5);
        List<int[]> runs = Stream.generate(() -> Processes.daily(random, t -> rate * t, 300))
                .limit(60)
                .toList();
        assertThat(runs.stream()
                        .filter(counts -> IntStream.rangeClosed(1, 150).anyMatch(step -> ready(counts, 2 * step)))
                        .count())
                .isZero();
    }
}
