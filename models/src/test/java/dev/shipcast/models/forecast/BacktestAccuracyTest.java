package dev.shipcast.models.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.models.Counts;
import dev.shipcast.models.PublicSeries;
import dev.shipcast.models.backtest.Cut;
import dev.shipcast.models.backtest.Score;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The accuracy on real histories. It prints the figures that docs/forecast.md gives. */
@Tag("data")
class BacktestAccuracyTest {
    private static Score score(Counts history, Tuning tuning) {
        return Cut.of(history).stream()
                .map(cut ->
                        Score.of(new Forecast(cut.known(), List.of(), tuning).newDefects(0, cut.ahead()), cut.actual()))
                .reduce(Score::plus)
                .orElseThrow();
    }

    private static void assertAccurate(String name, List<Score> scores, int cuts, double error, double intervalScore) {
        Score score = scores.stream().reduce(Score::plus).orElseThrow();
        System.out.println(name + ": " + score);
        assertThat(score.cuts()).isEqualTo(cuts);
        assertThat(score.error()).isLessThanOrEqualTo(error);
        assertThat(score.intervalScore()).isLessThanOrEqualTo(intervalScore);
        assertThat(score.coverage()).isBetween(0.85, 0.95);
    }

    @ParameterizedTest
    @CsvSource({"classic, 102, 0.65, 3.35", "tracker, 88, 0.53, 2.75"})
    void theDefaultsAreAccurate(String folder, int cuts, double error, double intervalScore) throws IOException {
        assertAccurate(
                folder,
                PublicSeries.folder(folder).stream()
                        .map(history -> score(history, Tuning.DEFAULT))
                        .toList(),
                cuts,
                error,
                intervalScore);
    }

    /** Each series is scored with the constants that do best on all the others. */
    @Test
    void soAreConstantsChosenWithoutTheSeriesTheyAreScoredOn() throws IOException {
        List<Counts> classic = PublicSeries.folder("classic");
        List<Counts> all = Stream.concat(classic.stream(), PublicSeries.folder("tracker").stream())
                .toList();
        List<List<Score>> byTuning = new ArrayList<>();
        for (double drift : new double[] {0.3, 0.4, 0.5, 0.6}) {
            for (double caution : new double[] {1, 2}) {
                for (double spread : new double[] {0.5, 1}) {
                    for (double odds : new double[] {1, 2}) {
                        Tuning tuning = new Tuning(drift, caution, spread, 0.05 * odds, 0.008 * odds);
                        byTuning.add(all.stream()
                                .map(history -> score(history, tuning))
                                .toList());
                    }
                }
            }
        }
        List<Score> heldOut = IntStream.range(0, all.size())
                .mapToObj(left -> Collections.min(byTuning, Comparator.comparingDouble(scores -> loss(scores, left)))
                        .get(left))
                .toList();
        assertAccurate("classic, held out", heldOut.subList(0, classic.size()), 102, 0.65, 3.35);
        assertAccurate("tracker, held out", heldOut.subList(classic.size(), all.size()), 88, 0.53, 2.75);
    }

    /** The interval score is about five times the error, so this weighs them alike. */
    private static double loss(List<Score> scores, int leftOut) {
        Score others = IntStream.range(0, scores.size())
                .filter(index -> index != leftOut)
                .mapToObj(scores::get)
                .reduce(Score::plus)
                .orElseThrow();
        return others.intervalScore() + 5 * others.error();
    }
}
