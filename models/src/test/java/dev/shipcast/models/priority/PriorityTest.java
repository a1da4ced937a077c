package dev.shipcast.models.priority;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PriorityTest {
    private static Schedule.Need need(String name, double weight, double days, String... parents) {
        return new Schedule.Need(name, weight, List.of(parents), days, 10 * days);
    }

    private static Weights weights(BiFunction<Integer, Integer, Double> defects) {
        return Weights.of(IntStream.range(0, 12)
                .mapToObj(module -> new ModuleHistory(
                        "m" + module,
                        module == 0 ? Map.of() : Map.of("young", module % 2.0),
                        IntStream.range(0, 8)
                                .mapToObj(period -> defects.apply(module, period))
                                .toList()))
                .toList());
    }

    @Test
    void theNetworkCountsWhereItBeatsPastShares() {
        Weights weights =
                weights((module, period) -> module % 2 == 1 ? 5.0 * (period + 1) : 200 * Math.pow(0.6, period));
        assertThat(weights.fromNetwork()).isTrue();
        assertThat(weights.networkError().orElseThrow())
                .isLessThan(weights.pastShareError().orElseThrow() / 2);
        assertThat(weights.byModule().get("m1"))
                .isGreaterThan(3 * weights.byModule().get("m2"));
        assertThat(weights.byModule().values().stream()
                        .mapToDouble(weight -> weight)
                        .sum())
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void andNotWhereTheyAreRight() {
        Weights weights = weights((module, period) -> 100.0 * (module + 1));
        assertThat(weights.fromNetwork()).isFalse();
        assertThat(weights.byModule().get("m11")).isCloseTo(12 / 78.0, within(1e-3));
    }

    @Test
    void parentsComeFirstAndTheBudgetIsSpentInOrder() {
        List<Schedule.Step> plan = Schedule.of(
                List.of(
                        need("top", 0.5, 10, "base"),
                        need("base", 0.05, 5),
                        need("big", 0.25, 20),
                        need("child", 0.12, 1, "big"),
                        need("small", 0.08, 4)),
                20,
                1_000);
        assertThat(plan)
                .extracting(step -> step.need().module() + " " + step.priority() + " " + step.fits())
                .containsExactly(
                        "base VERY_LOW true",
                        "top VERY_HIGH true",
                        "big HIGH false",
                        "child LOW false",
                        "small LOW true");
        assertThat(Schedule.of(List.of(need("a", 1, 10)), 20, 99).get(0).fits()).isFalse();
    }

    @Test
    void aCycleIsNamed() {
        assertThatThrownBy(() -> Schedule.of(
                        List.of(need("a", 0.6, 1, "b"), need("b", 0.2, 1, "c"), need("c", 0.2, 1, "b")), 1, 1))
                .hasMessageEndingWith("cycle: b -> c -> b");
    }

    @Test
    void metrics() {
        assertThat(new double[] {
                    CodeMetrics.decisionDensity(CodeMetrics.totalComplexity(List.of(4, 9, 2)), 130),
                    CodeMetrics.coupling(2, 0, 1),
                    CodeMetrics.coupling(20, 10, 7),
                    CodeMetrics.layoutAppropriateness(12, CodeMetrics.layoutCost(List.of(2.0, 1.0), List.of(5.0, 6.0))),
                    CodeMetrics.maturityIndex(50, 5, 3, 2)
                })
                .containsExactly(new double[] {0.1, 2 / 3.0, 1 - 1 / 47.0, 75, 0.8}, within(1e-12));
    }
}
