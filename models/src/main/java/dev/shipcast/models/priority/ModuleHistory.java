package dev.shipcast.models.priority;

import dev.shipcast.models.internal.Require;
import java.util.List;
import java.util.Map;

/**
 * What a module's priority is made from.
 *
 * @param name its name
 * @param metrics any measures of it, by name; those it lacks count as average
 * @param defects its severity-weighted defects in each past period, oldest first; every module has the same periods
 */
public record ModuleHistory(String name, Map<String, Double> metrics, List<Double> defects) {
    /** Refuses negative defects and metrics that are not finite. */
    public ModuleHistory {
        defects.forEach(count -> Require.nonNegative("the defects of " + name, count));
        metrics.forEach(
                (metric, value) -> Require.that(Double.isFinite(value), metric + " of " + name, "a number", value));
        metrics = Map.copyOf(metrics);
        defects = List.copyOf(defects);
    }
}
