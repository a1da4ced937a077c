package dev.shipcast.engine.internal.policy;

import dev.shipcast.models.internal.Require;
import dev.shipcast.models.priority.CodeMetrics;
import dev.shipcast.schemas.ChangeCounts;
import dev.shipcast.schemas.CouplingCounts;
import dev.shipcast.schemas.LayoutCosts;
import dev.shipcast.schemas.ModuleMetrics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Works out a profile's metrics, and so also checks them. */
public final class ProfileMetrics {
    private ProfileMetrics() {}

    /** Returns by name those that are given or can be derived. */
    public static Map<String, Double> of(@Nullable ModuleMetrics metrics, @Nullable Integer lines) {
        Map<String, Double> measures = new TreeMap<>();
        if (lines != null) {
            measures.put("size", StrictMath.log(lines));
        }
        if (metrics == null) {
            return measures;
        }
        for (String given : List.of("productionHours", "technologyRisk", "reporterSkill", "stakeholderRank", "reuse")) {
            if (metrics.get(given) instanceof Double value) {
                Require.that(Math.abs(value) < 1e15, "metrics." + given, "a number", value);
                measures.put(given, value);
            }
        }
        Require.probability("metrics.reuse", measures.getOrDefault("reuse", 0.0));
        if (!metrics.getComplexities().isEmpty()) {
            long complexity = CodeMetrics.totalComplexity(metrics.getComplexities());
            measures.put("complexity", (double) complexity);
            if (lines != null) {
                measures.put("decisionDensity", CodeMetrics.decisionDensity(complexity, lines));
            }
        }
        CouplingCounts links = metrics.getCoupling();
        if (links != null) {
            measures.put(
                    "coupling",
                    CodeMetrics.coupling(
                            links.getDataIn() + links.getDataOut() + links.getGlobalData(),
                            links.getControlIn() + links.getControlOut() + links.getGlobalControl(),
                            links.getFanIn() + links.getFanOut()));
        }
        LayoutCosts layout = metrics.getLayout();
        if (layout != null) {
            measures.put(
                    "layoutAppropriateness",
                    CodeMetrics.layoutAppropriateness(
                            layout.getOptimalCost(),
                            CodeMetrics.layoutCost(layout.getFrequencies(), layout.getCosts())));
        }
        ChangeCounts changes = metrics.getChanges();
        if (changes != null) {
            measures.put(
                    "maturityIndex",
                    CodeMetrics.maturityIndex(
                            changes.getUnits(), changes.getAdded(), changes.getChanged(), changes.getDeleted()));
        }
        return measures;
    }
}
