package dev.shipcast.models.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shipcast.models.Counts;
import dev.shipcast.models.Processes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.GumbelDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GrowthFitTest {
    private record Truth(DoubleUnaryOperator mean, Map<String, Double> parameters) {}

    private static final double A = 1e6;

    /** The curves come from Commons Math's distributions where it has them. */
    private static Truth truth(GrowthModel model) {
        Map<String, Double> shaped = Map.of("a", A, "scale", 20.0, "shape", 2.0);
        return switch (model) {
            case GOEL_OKUMOTO -> new Truth(Processes.goelOkumoto(A, 0.05), Map.of("a", A, "b", 0.05));
            case JELINSKI_MORANDA -> new Truth(Processes.goelOkumoto(A, 0.05), Map.of("N", A, "phi", 0.05));
            case DELAYED_S -> finite(new GammaDistribution(2, 10)::cumulativeProbability, Map.of("a", A, "b", 0.1));
            case MUSA_OKUMOTO -> new Truth(t -> 1e5 * Math.log1p(0.1 * t), Map.of("lambda", 1e4, "theta", 1e-5));
            case GEOMETRIC -> new Truth(t -> 1e5 * Math.log1p(0.1 * t), Map.of("D", 1e4, "k", Math.exp(-1e-5)));
            case GAMMA ->
                finite(new GammaDistribution(3, 10)::cumulativeProbability, Map.of("a", A, "rate", 0.1, "shape", 3.0));
            case PARETO -> finite(t -> 1 - Math.pow(1 + t / 20, -2), shaped);
            case WEIBULL -> finite(new WeibullDistribution(2, 20)::cumulativeProbability, shaped);
            case LOG_NORMAL -> finite(new LogNormalDistribution(Math.log(20), 0.5)::cumulativeProbability, shaped);
            case LOG_LOGISTIC -> finite(t -> 1 / (1 + 400 / (t * t)), shaped);
            case FRECHET -> finite(t -> Math.exp(-400 / (t * t)), shaped);
            case TRUNCATED_NORMAL -> truncated(new NormalDistribution(20, 12)::cumulativeProbability);
            case INFLECTION_S -> truncated(new LogisticDistribution(20, 12)::cumulativeProbability);
            case GUMBEL_MAX -> truncated(new GumbelDistribution(20, 12)::cumulativeProbability);
            case GUMBEL_MIN -> truncated(t -> 1 - new GumbelDistribution(-20, 12).cumulativeProbability(-t));
        };
    }

    private static Truth finite(DoubleUnaryOperator share, Map<String, Double> parameters) {
        return new Truth(t -> A * share.applyAsDouble(t), parameters);
    }

    private static Truth truncated(DoubleUnaryOperator share) {
        double cut = share.applyAsDouble(0);
        return finite(t -> (share.applyAsDouble(t) - cut) / (1 - cut), Map.of("a", A, "location", 20.0, "scale", 12.0));
    }

    @ParameterizedTest
    @EnumSource
    void eachModelRecoversItsParametersFromUnequalIntervalsAndFromTimes(GrowthModel model) {
        Truth truth = truth(model);
        for (boolean exact : List.of(false, true)) {
            int size = exact ? 4_000 : 80;
            double[] ends = IntStream.rangeClosed(1, size)
                    .mapToDouble(step -> 50 * Math.pow((double) step / size, 1.3))
                    .toArray();
            int[] counts = IntStream.range(0, size)
                    .map(at -> (int) (Math.round(truth.mean().applyAsDouble(ends[at]))
                            - (at == 0 ? 0 : Math.round(truth.mean().applyAsDouble(ends[at - 1])))))
                    .toArray();

            GrowthFit fit = GrowthFit.of(model, new Failures(Counts.of(ends, counts), exact));

            assertThat(fit.parameters()).containsOnlyKeys(truth.parameters().keySet());
            truth.parameters()
                    .forEach((name, value) ->
                            assertThat(fit.parameters().get(name)).as(name).isCloseTo(value, withinPercentage(1)));
            double slope = (truth.mean().applyAsDouble(50.001) - truth.mean().applyAsDouble(49.999)) / 0.002;
            assertThat(fit.intensity().orElseThrow()).isCloseTo(slope, withinPercentage(3));
        }
    }

    @Test
    void intervalsAndTheGoodnessOfFitHoldTheirLevelsInSimulation() {
        Random random = new Random(1);
        List<GrowthFit> fits = Stream.generate(
                        () -> Counts.perPeriod(Processes.daily(random, Processes.goelOkumoto(300, 0.04), 50)))
                .limit(400)
                .map(counts -> GrowthFit.of(GrowthModel.GOEL_OKUMOTO, new Failures(counts, false)))
                .toList();
        Map.of("a", 300.0, "b", 0.04)
                .forEach((name, truth) -> assertThat(fits.stream()
                                .map(fit -> fit.intervals().get(name))
                                .filter(range -> range.low() <= truth && truth <= range.high())
                                .count())
                        .as(name)
                        .isBetween(344L, 376L));
        assertThat(fits.stream()
                        .filter(fit -> fit.goodnessOfFit().orElseThrow() < 0.05)
                        .count())
                .isBetween(8L, 34L);
    }

    @Test
    void aRisingHistoryHasNoMaximumAndNoParameters() {
        GrowthFit fit = GrowthFit.of(GrowthModel.GOEL_OKUMOTO, new Failures(Counts.perPeriod(2, 4, 6, 8), false));
        assertThat(fit.converged()).isFalse();
        assertThat(fit.parameters()).isEmpty();
        // Its supremum is the constant rate of 5.
        assertThat(fit.logLikelihood())
                .isCloseTo(20 * Math.log(5) - 20 - Math.log(2.0 * 24 * 720 * 40_320), within(1e-3));
    }

    @Test
    void reliabilityIsTheChanceOfAnEmptyMission() {
        GrowthFit fit = GrowthFit.of(GrowthModel.GOEL_OKUMOTO, new Failures(Counts.perPeriod(16, 8, 4, 2), false));
        assertThat(fit.reliability(1).orElseThrow()).isCloseTo(Math.exp(-1), within(1e-6));
        assertThat(fit.meanTimeToFailure().orElseThrow()).isCloseTo(1 / (2 * Math.log(2)), within(1e-6));
    }

    @Test
    void theLaplaceStatisticMatchesItsTextbookForms() {
        assertThat(new Failures(Counts.perPeriod(5, 3, 1), false).laplace())
                .isCloseTo((5 - 9) / Math.sqrt(8 / 12.0 * 9), within(1e-12));
        assertThat(new Failures(Counts.of(new double[] {1, 2, 10}, new int[] {1, 1, 1}), true).laplace())
                .isCloseTo((1.5 - 5) / (10 * Math.sqrt(1 / 24.0)), within(1e-12));
    }

    @Test
    void aWarmStartReachesTheSameMaximumSooner() {
        int[] days = Processes.daily(new Random(2), Processes.goelOkumoto(300, 0.04), 61);
        Failures today = new Failures(Counts.perPeriod(days), false);
        GrowthFit cold = GrowthFit.of(GrowthModel.WEIBULL, today);
        GrowthFit warm = GrowthFit.of(GrowthModel.WEIBULL, new Failures(Processes.upTo(days, 60), false))
                .refit(today);
        assertThat(warm.logLikelihood()).isCloseTo(cold.logLikelihood(), within(1e-6));
        assertThat(warm.evaluations()).isLessThan(cold.evaluations() * 2 / 3);
    }

    @Property(tries = 120, seed = "3")
    void noOutputIsEverNanOrInfinite(@ForAll long seed, @ForAll boolean exact) {
        Random random = new Random(seed);
        int[] counts = IntStream.range(0, 1 + random.nextInt(8))
                .map(at -> random.nextBoolean() ? 0 : (int) Math.pow(10, 5 * random.nextDouble()))
                .toArray();
        counts[random.nextInt(counts.length)]++;
        Failures failures = new Failures(Counts.perPeriod(counts), exact);
        for (GrowthModel model : GrowthModel.values()) {
            GrowthFit fit = GrowthFit.of(model, failures);
            List<Double> outputs = new ArrayList<>(List.of(
                    fit.aic(), fit.bic(), failures.laplace(), fit.expected(counts.length, 2.0 * counts.length)));
            outputs.addAll(fit.parameters().values());
            fit.intervals().values().forEach(range -> outputs.add(range.high()));
            Stream.of(fit.intensity(), fit.meanTimeToFailure(), fit.reliability(1), fit.goodnessOfFit())
                    .forEach(value -> value.ifPresent(outputs::add));
            assertThat(outputs).as(model + Arrays.toString(counts)).allMatch(Double::isFinite);
            assertThat(fit.logLikelihood()).as(model + Arrays.toString(counts)).isGreaterThan(-1e9);
        }
    }
}
