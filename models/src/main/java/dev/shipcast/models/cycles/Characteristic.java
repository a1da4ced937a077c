package dev.shipcast.models.cycles;

import dev.shipcast.models.internal.Require;
import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * The characteristic matrix: the probability that m failing tests of one cycle are n distinct errors.
 *
 * @param repeat ρ, the probability that each further failure repeats an error. 0 gives P*, and 1 gives P**.
 * @param columns observed columns that replace the binomial ones: the first for m = 1, each with its n = 1 to m
 */
public record Characteristic(double repeat, List<List<Double>> columns) {
    /** Refuses a column that is no distribution. */
    public Characteristic {
        Require.probability("repeat", repeat);
        for (int failures = 1; failures <= columns.size(); failures++) {
            List<Double> column = columns.get(failures - 1);
            Require.that(
                    column.size() == failures
                            && column.stream().allMatch(p -> p >= 0)
                            && Math.abs(column.stream().mapToDouble(p -> p).sum() - 1) < 1e-6,
                    "column " + failures + " of the matrix",
                    failures + " probabilities that add up to 1",
                    column);
        }
        columns = columns.stream().map(List::copyOf).toList();
    }

    /** Returns the binomial matrix P(ρ). */
    public static Characteristic binomial(double repeat) {
        return new Characteristic(repeat, List.of());
    }

    /** The probabilities of consecutive numbers of errors, from {@code first} on. */
    static final class Spread {
        final int first;
        final double[] probabilities;

        Spread(int first, double[] probabilities) {
            this.first = first;
            this.probabilities = probabilities;
        }
    }

    /**
     * Returns the distribution of the errors that L tests find, each failing with probability p.
     *
     * <p>Its generating function is (1 − p)^L + z·H(z), where (ρ + (1 − ρ)z)·H(z) = C(z) − (1 − p)^L and C is that of
     * Binomial(L, p(1 − ρ)). So H follows from C by a recurrence, run in the direction in which it is stable.
     */
    Spread errors(int tests, double failure) {
        double fresh = failure * (1 - repeat);
        double reach = 8 * Math.sqrt(tests * fresh) + 12 + columns.size();
        int low = (int) Math.max(0, tests * fresh - reach);
        int high = (int) Math.min(tests, tests * fresh + reach);
        double none = StrictMath.exp(tests * StrictMath.log1p(-failure));
        double[] c = binomial(tests, fresh, low, high);
        c[0] -= low == 0 ? none : 0;
        double[] errors = new double[c.length + 1];
        if (repeat >= 0.5) {
            for (int k = 0; k < c.length; k++) {
                errors[k + 1] = (c[k] - (1 - repeat) * errors[k]) / repeat;
            }
        } else {
            for (int k = c.length - 1; k > 0; k--) {
                errors[k] = (c[k] - repeat * errors[k + 1]) / (1 - repeat);
            }
        }
        if (low == 0) {
            errors[0] = none;
            applyColumns(tests, failure, errors);
        }
        return new Spread(low, errors);
    }

    private void applyColumns(int tests, double failure, double[] errors) {
        for (int failures = 1; failures <= Math.min(tests, columns.size()); failures++) {
            double weight = binomial(tests, failure, failures, failures)[0];
            double[] replaced = binomial(failures - 1, 1 - repeat, 0, failures - 1);
            for (int distinct = 1; distinct <= failures; distinct++) {
                errors[distinct] += weight * (columns.get(failures - 1).get(distinct - 1) - replaced[distinct - 1]);
            }
        }
    }

    /** Works outwards from the mode, so that one costly evaluation serves all. */
    private static double[] binomial(int trials, double p, int low, int high) {
        double[] probabilities = new double[high - low + 1];
        int mode = Math.max(low, Math.min(high, (int) ((trials + 1) * p)));
        probabilities[mode - low] = trials == 0 ? 1 : new BinomialDistribution(null, trials, p).probability(mode);
        for (int k = mode + 1; k <= high; k++) {
            probabilities[k - low] = probabilities[k - 1 - low] * (trials - k + 1) / k * p / (1 - p);
        }
        for (int k = mode - 1; k >= low; k--) {
            probabilities[k - low] = probabilities[k + 1 - low] * (k + 1) / (trials - k) * (1 - p) / p;
        }
        return probabilities;
    }
}
