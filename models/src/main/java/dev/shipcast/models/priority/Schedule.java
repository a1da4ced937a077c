package dev.shipcast.models.priority;

import dev.shipcast.models.internal.Require;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Spends a budget of time and cost on modules: the heaviest first, each after those it depends on. */
public final class Schedule {
    private Schedule() {}

    /**
     * What a module needs.
     *
     * @param module its name
     * @param weight its weight
     * @param dependsOn the modules to test before it; names that are not in the plan are ignored
     * @param time the testing time to its optimum
     * @param cost the cost of that
     */
    public record Need(String module, double weight, List<String> dependsOn, double time, double cost) {
        /** Refuses a negative time or cost. */
        public Need {
            Require.nonNegative("the time of " + module, time);
            Require.nonNegative("the cost of " + module, cost);
        }
    }

    /**
     * A module's place in the plan.
     *
     * @param need what it needs
     * @param priority its class
     * @param fits whether it and all it depends on fit the budget. One that does not leaves its share to later ones.
     */
    public record Step(Need need, PriorityClass priority, boolean fits) {}

    /** Returns the plan. A budget may be infinite. A cycle of dependencies is refused with its modules. */
    public static List<Step> of(List<Need> needs, double time, double cost) {
        Require.that(time >= 0 && cost >= 0, "the budget", "at least 0", time + " in time and " + cost + " in cost");
        List<Step> steps = new ArrayList<>();
        Set<String> leftOut = new HashSet<>();
        double timeLeft = time;
        double costLeft = cost;
        for (Need need : ordered(needs)) {
            boolean fits = need.time() <= timeLeft
                    && need.cost() <= costLeft
                    && Collections.disjoint(leftOut, need.dependsOn());
            if (fits) {
                timeLeft -= need.time();
                costLeft -= need.cost();
            } else {
                leftOut.add(need.module());
            }
            steps.add(new Step(need, PriorityClass.of(need.weight(), needs.size()), fits));
        }
        return steps;
    }

    private static Collection<Need> ordered(List<Need> needs) {
        Comparator<Need> heaviest =
                Comparator.comparingDouble(Need::weight).reversed().thenComparing(Need::module);
        Map<String, Need> byName = needs.stream().collect(Collectors.toMap(Need::module, need -> need));
        Map<String, Need> ordered = new LinkedHashMap<>();
        Deque<Need> path = new ArrayDeque<>();
        Set<String> onPath = new LinkedHashSet<>();
        for (Need root : needs.stream().sorted(heaviest).toList()) {
            path.push(root);
            while (!path.isEmpty()) {
                Need need = path.element();
                onPath.add(need.module());
                Optional<Need> parent = need.dependsOn().stream()
                        .filter(name -> !ordered.containsKey(name))
                        .map(byName::get)
                        .filter(Objects::nonNull)
                        .min(heaviest);
                if (parent.isEmpty()) {
                    ordered.putIfAbsent(need.module(), path.pop());
                    onPath.remove(need.module());
                } else if (onPath.contains(parent.get().module())) {
                    String first = parent.get().module();
                    throw new IllegalArgumentException("the modules depend on each other in a cycle: "
                            + onPath.stream()
                                    .dropWhile(name -> !name.equals(first))
                                    .collect(Collectors.joining(" -> ")) + " -> " + first);
                } else {
                    path.push(parent.get());
                }
            }
        }
        return ordered.values();
    }
}
