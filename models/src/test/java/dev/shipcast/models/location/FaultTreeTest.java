package dev.shipcast.models.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shipcast.models.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultTreeTest {
    private final Random random = new Random(3);

    @Test
    void popescusCaseStudy() {
        Probe two = new Probe("2", 50, Set.of());
        Probe four = new Probe("4", 44.5, Set.of());
        Probe five = new Probe("5", 48, Set.of());
        FaultTree tree = FaultTree.given(
                List.of(
                        new Suspect("1", 0.193, 1),
                        new Suspect("2", 0.196, 300),
                        new Suspect("3", 0.201, 1),
                        new Suspect("4", 0.205, 240),
                        new Suspect("5", 0.205, 290)),
                Map.of(
                        "1",
                        List.of(two, four, five),
                        "2",
                        List.of(two, five),
                        "3",
                        List.of(two, four, five),
                        "4",
                        List.of(two, five),
                        "5",
                        List.of(four, five)));

        assertThat(tree.meanTime()).isCloseTo(282.2495, within(1e-9));
        assertThat(2.522 * tree.meanTime()).isCloseTo(711.833, within(1e-3));
        assertThat(tree.meanSteps()).isCloseTo(3.394, within(1e-9));
        assertThat(tree.branches()).extracting(FaultTree.Branch::module).containsExactly("5", "2", "4", "3", "1");
        assertThat(tree.branches().stream().mapToDouble(FaultTree.Branch::share).toArray())
                .containsExactly(new double[] {0.278, 0.276, 0.245, 0.102, 0.098}, within(5e-4));
    }

    @Test
    void theCorrectedInputsOfTheCaseStudy() {
        assertThat(new SizePrior(3, "C++", 3).defects()).isCloseTo(0.092, within(5e-4));
        assertThat(List.of(3, 15, 4, 30))
                .allSatisfy(lines -> assertThat(new SizePrior(lines, "C++", 3).intensity(2e6))
                        .isCloseTo(0.0043057, within(1e-7)));
        List<Routine> fifth =
                List.of(new Routine(0.8, 30, 20, 300), new Routine(0.1, 25, 20, 250), new Routine(0.1, 20, 15, 100));
        assertThat(new double[] {Routine.testTime(fifth), Routine.repairTime(fifth)})
                .containsExactly(new double[] {48, 275}, within(1e-9));
    }

    @Test
    void equallyLongTestsOfEverySubsetGiveHuffmansCode() {
        List<Suspect> suspects = List.of(
                new Suspect("0", 0.35, 0),
                new Suspect("1", 0.17, 0),
                new Suspect("2", 0.17, 0),
                new Suspect("3", 0.16, 0),
                new Suspect("4", 0.15, 0));
        List<Probe> probes = IntStream.range(1, 16)
                .mapToObj(set -> new Probe(
                        "t" + set,
                        1,
                        IntStream.range(0, 5)
                                .filter(bit -> (set >> bit & 1) == 1)
                                .mapToObj(Integer::toString)
                                .collect(Collectors.toSet())))
                .toList();
        // Splitting into halves, as a greedy rule does, takes 2.31.
        assertThat(FaultTree.optimal(suspects, probes).meanTime()).isCloseTo(2.30, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 25})
    void followingTheTreeFindsASimulatedFaultInTheMeanTime(int size) {
        List<Suspect> suspects = IntStream.range(0, size)
                .mapToObj(index -> new Suspect("m" + index, index + 1, 10 * random.nextDouble()))
                .toList();
        Map<String, Probe> probes = new TreeMap<>();
        suspects.forEach(own -> probes.put(
                own.name(),
                new Probe(
                        own.name(),
                        1 + 5 * random.nextDouble(),
                        suspects.stream()
                                .filter(other ->
                                        other.equals(own) || (other.weight() < own.weight() && random.nextBoolean()))
                                .map(Suspect::name)
                                .collect(Collectors.toSet()))));
        FaultTree tree = FaultTree.optimal(suspects, List.copyOf(probes.values()));
        List<Suspect> urn = suspects.stream()
                .flatMap(suspect -> Collections.nCopies((int) suspect.weight(), suspect).stream())
                .toList();

        Samples.assertAgrees(tree.meanTime(), () -> {
            Suspect faulty = urn.get(random.nextInt(urn.size()));
            List<FaultTree.Branch> possible = new ArrayList<>(tree.branches());
            double time = faulty.repairTime();
            for (int step = 0; possible.size() > 1; step++) {
                Probe test = probes.get(possible.get(0).tests().get(step));
                time += test.duration();
                possible.removeIf(branch -> test.exercises().contains(branch.module())
                        != test.exercises().contains(faulty.name()));
            }
            return time;
        });
    }
}
