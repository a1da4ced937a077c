package dev.shipcast.models.priority;

import dev.shipcast.models.internal.Require;
import java.util.List;
import java.util.stream.IntStream;

/** The module metrics that have a formula. */
public final class CodeMetrics {
    private CodeMetrics() {}

    /** Returns the total cyclomatic complexity: the sum over the procedures, less their number, plus 1. */
    public static long totalComplexity(List<Integer> procedures) {
        procedures.forEach(complexity -> Require.positive("a procedure's complexity", complexity));
        return procedures.stream().mapToLong(complexity -> complexity - 1L).sum() + 1;
    }

    /** Returns the decision density: cyclomatic complexity per logical line. */
    public static double decisionDensity(long complexity, int lines) {
        Require.positive("lines", lines);
        return (double) complexity / lines;
    }

    /**
     * Returns the coupling 1 − 1/(data + 2·control + calls), or 0 for a module without connections.
     *
     * @param data its input, output and global variables that carry data
     * @param control those that carry control
     * @param calls the modules it calls plus those that call it
     */
    public static double coupling(int data, int control, int calls) {
        Require.nonNegative("each count of the coupling", Math.min(data, Math.min(control, calls)));
        return 1 - 1 / Math.max(1, data + 2.0 * control + calls);
    }

    /** Returns a layout's cost: Σ frequency × cost over its transitions. */
    public static double layoutCost(List<Double> frequencies, List<Double> costs) {
        Require.that(
                frequencies.size() == costs.size(),
                "the transition costs",
                "as many as the " + frequencies.size() + " frequencies",
                costs.size());
        return IntStream.range(0, costs.size())
                .mapToDouble(transition -> frequencies.get(transition) * costs.get(transition))
                .sum();
    }

    /** Returns the layout appropriateness: 100 × the best layout's cost over this one's. */
    public static double layoutAppropriateness(double optimalCost, double cost) {
        Require.positive("the layout's cost", cost);
        Require.that(
                optimalCost > 0 && optimalCost <= cost,
                "the optimal layout's cost",
                "positive and at most " + cost,
                optimalCost);
        return 100 * optimalCost / cost;
    }

    /** Returns the software maturity index: (units − added − changed − deleted)/units. */
    public static double maturityIndex(int units, int added, int changed, int deleted) {
        Require.positive("units", units);
        Require.nonNegative("each count of changes", Math.min(added, Math.min(changed, deleted)));
        return ((double) units - added - changed - deleted) / units;
    }
}
