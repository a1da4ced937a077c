package dev.shipcast.models.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shipcast.models.Counts;
import dev.shipcast.models.PublicSeries;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the fits of Rsrat 1.6.4 and those that SFRAT publishes. */
@Tag("data")
class PublishedFitsTest {
    @Test
    void everyLogLikelihoodReachesRsrats() {
        List<String[]> converged = PublicSeries.rows("rsrat-fits.csv").stream()
                .filter(row -> row[3].equals("true"))
                .toList();
        assertThat(converged).hasSizeGreaterThan(100).allSatisfy(row -> {
            GrowthFit fit = GrowthFit.of(
                    GrowthModel.named(row[1]), new Failures(PublicSeries.counts("classic/" + row[0] + ".csv"), false));
            // The upper bound catches a likelihood that is high only because it is wrong.
            assertThat(fit.logLikelihood() - Double.parseDouble(row[2]))
                    .as(row[0] + " " + row[1])
                    .isBetween(-0.01, 3.0);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "goel-okumoto, a, 142.8809, b, 3.42038e-5",
        "jelinski-moranda, N, 141.9029, phi, 3.49665e-5",
        "geometric, D, 0.0106304, k, 0.977115"
    })
    void sfratsFitsOfSys1AreReproducedToFiveDigits(
            String model, String first, double firstValue, String second, double secondValue) {
        TreeMap<Double, Integer> times = new TreeMap<>();
        PublicSeries.rows("times/sys1.csv").forEach(row -> times.merge(Double.valueOf(row[2]), 1, Integer::sum));
        Counts counts = Counts.of(
                times.keySet().stream().mapToDouble(time -> time).toArray(),
                times.values().stream().mapToInt(count -> count).toArray());

        Map<String, Double> parameters = GrowthFit.of(GrowthModel.named(model), new Failures(counts, true))
                .parameters();

        assertThat(parameters.get(first)).isCloseTo(firstValue, withinPercentage(5e-4));
        assertThat(parameters.get(second)).isCloseTo(secondValue, withinPercentage(5e-4));
    }
}
