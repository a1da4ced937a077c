package dev.shipcast.models.quality;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import dev.shipcast.models.internal.Require;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;

/** Chooses the law that describes some gaps best, by AIC. */
public final class GapFit {
    /** No random law is this regular: Erlang's coefficient of variation is 0.71. */
    private static final double REGULAR = 0.25;

    private static final int EM_STEPS = 25;

    private record Candidate(GapLaw law, double aic) {}

    private GapFit() {}

    /**
     * Returns the best law.
     *
     * @param gaps the latest gaps, oldest first; at least five, and positive
     * @param silence the time since the last error
     * @param left the errors thought to be left, on which Jelinski-Moranda's rate depends
     */
    public static GapLaw best(double[] gaps, double silence, int left) {
        Require.that(gaps.length >= 5, "the number of gaps", "at least 5", gaps.length);
        Arrays.stream(gaps).forEach(gap -> Require.positive("a gap", gap));
        Require.nonNegative("the silence", silence);
        int n = gaps.length;
        double mean = Arrays.stream(gaps).average().orElseThrow();
        double spread = Math.sqrt(
                Arrays.stream(gaps).map(gap -> (gap - mean) * (gap - mean)).sum() / n);
        if (spread < REGULAR * mean && silence < 2 * mean) {
            return new GapLaw.Deterministic(1 / mean);
        }
        double rate = n / (n * mean + silence);
        double erlang =
                Arrays.stream(gaps).map(gap -> log(4 * rate * rate * gap)).sum() - 2 * n + log1p(2 * rate * silence);
        return Stream.of(
                        new Candidate(new GapLaw.Exponential(rate), 2 - 2 * n * (log(rate) - 1)),
                        new Candidate(new GapLaw.Erlang(rate), 2 - 2 * erlang),
                        jelinskiMoranda(gaps, silence, left),
                        hyperexponential(gaps, silence, rate))
                .min(Comparator.comparingDouble(Candidate::aic))
                .orElseThrow()
                .law();
    }

    private static Candidate jelinskiMoranda(double[] gaps, double silence, int left) {
        double exposure = silence * left;
        double logErrors = 0;
        for (int index = 0; index < gaps.length; index++) {
            double errors = (double) left + gaps.length - index;
            exposure += errors * gaps[index];
            logErrors += log(errors);
        }
        double phi = gaps.length / exposure;
        return new Candidate(new GapLaw.JelinskiMoranda(phi), 2 - 2 * (logErrors + gaps.length * (log(phi) - 1)));
    }

    /** Expectation-maximisation, with the silence as a gap that has not ended. */
    private static Candidate hyperexponential(double[] gaps, double silence, double rate) {
        double share = 0.5;
        double[] rates = {4 * rate, rate / 2};
        double logLikelihood = 0;
        for (int step = 0; step < EM_STEPS; step++) {
            double[] ended = {1e-9, 1e-9};
            double[] time = {1e-9 / rate, 1e-9 / rate};
            double inFirst = 0;
            logLikelihood = 0;
            for (int index = 0; index <= gaps.length; index++) {
                boolean over = index < gaps.length;
                double gap = over ? gaps[index] : silence;
                double first = share * (over ? rates[0] : 1) * exp(-rates[0] * gap);
                double both = first + (1 - share) * (over ? rates[1] : 1) * exp(-rates[1] * gap) + Double.MIN_NORMAL;
                logLikelihood += step == EM_STEPS - 1 ? log(both) : 0;
                inFirst += first / both;
                for (int stage = 0; stage < 2; stage++) {
                    double weight = stage == 0 ? first / both : 1 - first / both;
                    ended[stage] += over ? weight : 0;
                    time[stage] += weight * gap;
                }
            }
            share = inFirst / (gaps.length + 1);
            // A stage that holds only the silence would never end; it is kept to a hundredth of the mean rate.
            Arrays.setAll(rates, stage -> Math.max(ended[stage] / time[stage], rate / 100));
        }
        return new Candidate(new GapLaw.Hyperexponential(share, rates[0], rates[1]), 6 - 2 * logLikelihood);
    }
}
