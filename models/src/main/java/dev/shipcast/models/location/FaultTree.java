package dev.shipcast.models.location;

import dev.shipcast.models.internal.Require;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The tests that narrow a fault down to its module, and what that costs. Times are in the unit of the durations.
 *
 * @param branches one for each module, the costliest first
 */
public record FaultTree(List<Branch> branches) {
    private static final int MOST_SUSPECTS = 1_000;

    /**
     * The way to one module.
     *
     * @param module its name
     * @param probability p = λ/Σλ, that it is the faulty one
     * @param tests the tests that are run if it is, in order
     * @param time their durations and its repair time together
     * @param share Π = p·time/mean time, its share of all debugging
     */
    public record Branch(String module, double probability, List<String> tests, double time, double share) {}

    /** Builds the tree with the least expected time. Modules that no test tells apart end on the same tests. */
    public static FaultTree optimal(List<Suspect> suspects, List<Probe> probes) {
        Require.count("the number of modules", suspects.size(), MOST_SUSPECTS);
        return given(suspects, new TreeBuilder(suspects, probes).paths());
    }

    /** Evaluates a given tree, as the tests on the way to each module. */
    public static FaultTree given(List<Suspect> suspects, Map<String, List<Probe>> paths) {
        double total = suspects.stream().mapToDouble(Suspect::weight).sum();
        Require.positive("the sum of the modules' weights", total);
        List<Branch> branches = new ArrayList<>();
        for (Suspect suspect : suspects) {
            List<Probe> path = paths.get(suspect.name());
            if (path == null) {
                throw new IllegalArgumentException("the tree does not lead to the module " + suspect.name());
            }
            branches.add(new Branch(
                    suspect.name(),
                    suspect.weight() / total,
                    path.stream().map(Probe::name).toList(),
                    suspect.repairTime()
                            + path.stream().mapToDouble(Probe::duration).sum(),
                    0));
        }
        double mean = new FaultTree(branches).meanTime();
        return new FaultTree(branches.stream()
                .map(branch -> new Branch(
                        branch.module(),
                        branch.probability(),
                        branch.tests(),
                        branch.time(),
                        mean > 0 ? branch.probability() * branch.time() / mean : branch.probability()))
                .sorted(Comparator.comparingDouble(Branch::share).reversed())
                .toList());
    }

    /** Returns Σ p·time: the mean time to locate and repair one fault. All remaining defects take that many times as long. */
    public double meanTime() {
        return branches.stream()
                .mapToDouble(branch -> branch.probability() * branch.time())
                .sum();
    }

    /** Returns the same with every test and every repair counted as one step. */
    public double meanSteps() {
        return branches.stream()
                .mapToDouble(branch -> branch.probability() * (branch.tests().size() + 1))
                .sum();
    }

    /** Returns all tests of the tree: the first to run, then by the probability that a search comes to them. */
    public List<String> testOrder() {
        Map<String, Double> reached = new TreeMap<>();
        Map<String, Integer> depth = new HashMap<>();
        for (Branch branch : branches) {
            for (int step = 0; step < branch.tests().size(); step++) {
                reached.merge(branch.tests().get(step), branch.probability(), Double::sum);
                depth.merge(branch.tests().get(step), step, Math::min);
            }
        }
        return reached.keySet().stream()
                .sorted(Comparator.<String>comparingInt(test -> depth.getOrDefault(test, 0))
                        .thenComparingDouble(test -> -reached.getOrDefault(test, 0.0)))
                .toList();
    }
}
