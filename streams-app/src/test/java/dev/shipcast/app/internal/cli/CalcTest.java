package dev.shipcast.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.app.support.Cli;
import dev.shipcast.schemas.support.Places;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalcTest {
    private static final String DEBUGGING =
            "debugging --errors 20 --rate 0.1 --removal 0.8 --injection 0.1 --at 15 --target 5";
    private static final String QUALITY =
            "quality --errors 200 --plus-minus 20 --target 20 --gaps jelinski-moranda:0.02939 --at 50";
    private static final String CYCLES = "cycles --reliability 0.7 --growth 0.2 --repeat 0.3 --cycles 4,4x2";
    private static final String COST =
            "cost --total 1348 --rate 0.124 --test-fix 1 --field-fix 5 --per-time 100 --life 100";

    private static Cli calc(String line) {
        return Cli.run((Object[]) ("calc " + line).split(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                DEBUGGING + "|mean|6.998755|1e-6",
                DEBUGGING + "|variance|4.809605|1e-6",
                DEBUGGING + "|timeToTarget|18.728893|1e-6",
                QUALITY + "|meanTime|77.59|0.005",
                QUALITY + "|variance|50.69|0.005",
                QUALITY + "|earliest|60.15|0.005",
                QUALITY + "|latest|94.85|0.005",
                QUALITY + "|remainingMean|46.01|0.005",
                QUALITY + "|remainingVariance|35.42|0.005",
                CYCLES + "|reliability|0.82122934|1e-8",
                CYCLES + "|optimistic|0.82885531|1e-8",
                CYCLES + "|pessimistic|0.80050471|1e-8",
                COST + "|releaseAt|15.322804|1e-6",
                COST + "|cost|3686.7043|1e-4"
            })
    void theFieldsHoldTheReferenceValues(String line, String field, double value, double tolerance) {
        assertThat(calc(line + " --format json").json().path(field).asDouble()).isCloseTo(value, within(tolerance));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "debugging --errors 2 --rate 1 --removal 1.5|removal must be a probability",
                "debugging --errors 2 --rate NaN --removal 1|rate must be positive",
                "quality --errors 2 --gaps erlang|--gaps must be",
                "quality --errors 2 --plus-minus 3 --gaps erlang:1|plus-minus must be",
                "cycles --reliability 0.7 --growth 0.2 --cycles 4,0|the tests of a cycle",
                "cost --total 1 --rate 1 --test-fix 5 --field-fix 5 --per-time 1 --life 1|field-fix (c2) must be more than test-fix"
            })
    void impossibleParametersAreNamed(String line, String message) {
        assertThat(calc(line).refusal()).contains(message);
    }

    @Test
    void theExampleFilesWork() {
        // Worked by hand: parser-unit, then storage-unit, then query; the repairs add 103.
        assertThat(Cli.run("calc", "locate", Places.example("locate.yaml"), "--format", "json")
                        .json()
                        .path("meanTime")
                        .asDouble())
                .isCloseTo(3 + 0.55 * 12 + 0.4 * 20 + 103, within(1e-9));
        assertThat(Cli.run("calc", "priority", Places.example("priority.yaml"), "--format", "json")
                        .json()
                        .path("steps")
                        .findValuesAsText("module"))
                .containsSubsequence("accounts", "ledger", "reports");
    }

    @Test
    void fitAndBacktestReadAnyInput() {
        JsonNode models = Cli.run("fit", Places.example("weekly-counts.csv"), "--format", "json")
                .json()
                .path("models");
        assertThat(models)
                .hasSize(15)
                .allSatisfy(model -> assertThat(model.fieldNames())
                        .toIterable()
                        .contains("model", "converged", "logLikelihood", "aic", "parameters"));
        assertThat(Cli.run("fit", Places.example("shop-jira.csv"), "--only", "search", "--model", "weibull")
                        .out())
                .contains("SHOP/Search: 42 defects", "shape");
        assertThat(Cli.run("backtest", Places.example("shop-jira.csv"), "--format", "json")
                        .json()
                        .path("methods")
                        .findValuesAsText("method"))
                .containsExactly("shipcast", "recent-rate", "best-aic");
    }
}
