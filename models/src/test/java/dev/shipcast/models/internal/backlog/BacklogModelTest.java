package dev.shipcast.models.internal.backlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shipcast.models.Range;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;

class BacklogModelTest {
    private static final ClosingRates STEADY = rates(0.1);

    private static ClosingRates rates(double perDay) {
        List<Double> byBand = Collections.nCopies(Hazard.BANDS.size(), perDay);
        return new ClosingRates(byBand, byBand, 0);
    }

    private static double mean(OpenWork work) {
        return Arrays.stream(new Clearance(work, 0, STEADY).days()).average().orElseThrow();
    }

    /** Against Commons Math. */
    @Test
    void withKnownRatesTheClosingsAreBinomial() {
        BinomialDistribution closed = new BinomialDistribution(null, 100, -Math.expm1(-0.5));
        assertThat(STEADY.closing(List.of(new Cohort(40, false, 100)), 5))
                .isEqualTo(new Range(
                        closed.inverseCumulativeProbability(0.05),
                        closed.inverseCumulativeProbability(0.5),
                        closed.inverseCumulativeProbability(0.95)));
    }

    /** The last of n exponential times has the mean H(n)/μ, and the busy period of an M/M/∞ queue (e^(λ/μ) − 1)/λ. */
    @Test
    void clearingTakesAsLongAsQueueingTheorySays() {
        assertThat(mean(new OpenWork(List.of(new Cohort(0, true, 4)), 0, 1, 0))).isCloseTo(10 * 25.0 / 12, within(2.0));
        assertThat(mean(new OpenWork(List.of(new Cohort(0, true, 1)), 0.1, 1, 0)))
                .isCloseTo(10 * (Math.E - 1), within(3.5));
        assertThat(mean(new OpenWork(List.of(new Cohort(0, true, 30)), 3, 1, 0)))
                .isInfinite();
        assertThat(mean(new OpenWork(List.of(new Cohort(0, true, 30)), 3, 1, 0.05)))
                .isBetween(60.0, 140.0);
    }

    /** Half the simulated defects are closed within days, and the others never.  */
    @Test
    void oldDefectsAreNotExpectedToCloseLikeNewOnes() {
        Random random = new Random(1);
        List<Spell> spells = IntStream.range(0, 2_000)
                .mapToObj(index -> {
                    int closed = index / 2 + (int) (-3 * Math.log(1 - random.nextDouble()));
                    return new Spell(index / 2, index % 2 == 0 && closed < 1_000 ? closed : Spell.OPEN, false, 1);
                })
                .toList();
        ClosingRates fitted = ClosingFit.DEFAULT.of(spells, 1_000).orElseThrow();
        assertThat(fitted.closing(List.of(new Cohort(0, false, 100)), 30).median())
                .isBetween(42.0, 58.0);
        assertThat(fitted.closing(List.of(new Cohort(300, false, 100)), 30).high())
                .isLessThanOrEqualTo(1);
        assertThat(ClosingFit.DEFAULT.of(List.of(), 1_000)).isEmpty();
    }
}
