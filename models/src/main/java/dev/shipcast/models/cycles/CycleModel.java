package dev.shipcast.models.cycles;

import dev.shipcast.models.internal.Require;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;

/**
 * A module that is tested in cycles, with errors fixed only between them. Once n are fixed, a test passes with the
 * probability 1 − (1 − r)e^(−αn).
 *
 * @param reliability r, the probability that a test passes now
 * @param growth α, by which each fixed error lowers the logarithm of the chance to fail
 */
public record CycleModel(double reliability, double growth) {
    private static final int MOST_TESTS = 1_000_000;
    private static final double NEGLIGIBLE = 1e-15;

    /** Refuses impossible parameters. */
    public CycleModel {
        Require.probability("reliability", reliability);
        Require.nonNegative("growth", growth);
    }

    /** Returns a number of tests spread over cycles as evenly as can be. */
    public static int[] evenly(int tests, int cycles) {
        Require.that(
                cycles >= 1 && cycles <= tests, "the number of cycles", "from 1 to the " + tests + " tests", cycles);
        return IntStream.range(0, cycles)
                .map(cycle -> tests / cycles + (cycle < tests % cycles ? 1 : 0))
                .toArray();
    }

    /** Returns 1 − (1 − r)·E e^(−αN) after cycles of the given sizes, by dynamic programming over the errors N found. */
    public double reliabilityAfter(int[] cycles, Characteristic matrix) {
        Arrays.stream(cycles).forEach(tests -> Require.positive("the tests of a cycle", tests));
        Require.that(
                Arrays.stream(cycles).asLongStream().sum() <= MOST_TESTS,
                "the tests of all cycles",
                "at most " + MOST_TESTS,
                Arrays.stream(cycles).asLongStream().sum());
        Characteristic.Spread found = new Characteristic.Spread(0, new double[] {1});
        Characteristic.Spread[] steps = new Characteristic.Spread[0];
        for (int cycle = 0; cycle < cycles.length; cycle++) {
            int end = found.first + found.probabilities.length;
            if (cycle == 0 || cycles[cycle] != cycles[cycle - 1]) {
                steps = new Characteristic.Spread[2 * end];
            } else if (steps.length < end) {
                steps = Arrays.copyOf(steps, 2 * end);
                Arrays.fill(steps, 0, found.first, null);
            }
            for (int errors = end - 1; errors >= found.first; errors--) {
                steps[errors] = steps[errors] != null ? steps[errors] : matrix.errors(cycles[cycle], failure(errors));
            }
            found = advance(found, steps);
        }
        double failure = 0;
        for (int index = 0; index < found.probabilities.length; index++) {
            failure += found.probabilities[index] * failure(found.first + index);
        }
        return 1 - failure;
    }

    /**
     * Returns ρ*: below it one cycle of all the tests beats one cycle for each, and above it the other way round. A middle
     * strategy can still be worse than both. There is none where the strategies do not differ.
     */
    public OptionalDouble repeatThreshold(int tests) {
        double oneByOne = reliabilityAfter(evenly(tests, tests), Characteristic.binomial(0));
        DoubleUnaryOperator lead =
                repeat -> reliabilityAfter(new int[] {tests}, Characteristic.binomial(repeat)) - oneByOne;
        if (!(lead.applyAsDouble(0) > 1e-12 && lead.applyAsDouble(1) < -1e-12)) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(new BrentSolver(1e-14, 1e-9, 0).solve(200, lead::applyAsDouble, 0, 1));
    }

    /**
     * Returns the number of even cycles that minimises cycles·cycleCost + (1 − reliability afterwards)·failureCost. It
     * tries 1 to 8, and then steps of half as many again, until the cycles alone cost more than the best so far.
     */
    public int bestCycles(int tests, int mostCycles, Characteristic matrix, double cycleCost, double failureCost) {
        Require.nonNegative("the cost of a cycle", cycleCost);
        Require.positive("the cost of failure", failureCost);
        int best = 1;
        double least = Double.POSITIVE_INFINITY;
        int most = Math.min(tests, mostCycles);
        for (int cycles = 1;
                cycles <= most && cycles * cycleCost < least;
                cycles = cycles < 8 || cycles == most ? cycles + 1 : Math.min(most, cycles * 3 / 2)) {
            double cost = cycles * cycleCost + (1 - reliabilityAfter(evenly(tests, cycles), matrix)) * failureCost;
            best = cost < least ? cycles : best;
            least = Math.min(cost, least);
        }
        return best;
    }

    private double failure(int fixed) {
        return (1 - reliability) * FastMath.exp(-growth * fixed);
    }

    private static Characteristic.Spread advance(Characteristic.Spread found, Characteristic.Spread[] steps) {
        int first = Integer.MAX_VALUE;
        int end = 0;
        for (int errors = found.first; errors < found.first + found.probabilities.length; errors++) {
            first = Math.min(first, errors + steps[errors].first);
            end = Math.max(end, errors + steps[errors].first + steps[errors].probabilities.length);
        }
        double[] next = new double[end - first];
        for (int index = 0; index < found.probabilities.length; index++) {
            Characteristic.Spread step = steps[found.first + index];
            int offset = found.first + index + step.first - first;
            for (int more = 0; more < step.probabilities.length; more++) {
                next[offset + more] += found.probabilities[index] * step.probabilities[more];
            }
        }
        int low = 0;
        int high = next.length;
        while (next[low] < NEGLIGIBLE) {
            low++;
        }
        while (next[high - 1] < NEGLIGIBLE) {
            high--;
        }
        return new Characteristic.Spread(first + low, Arrays.copyOfRange(next, low, high));
    }
}
