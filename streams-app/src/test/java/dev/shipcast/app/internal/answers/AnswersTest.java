package dev.shipcast.app.internal.answers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.app.internal.config.Settings;
import dev.shipcast.app.internal.report.AnswerLines;
import dev.shipcast.app.internal.simulation.SimulatedProject;
import dev.shipcast.app.support.Bench;
import dev.shipcast.app.support.Events;
import dev.shipcast.app.support.Places;
import dev.shipcast.app.support.TestTopology;
import dev.shipcast.connectors.internal.text.DateReader;
import dev.shipcast.schemas.CostOptimum;
import dev.shipcast.schemas.DebuggingShare;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.Heartbeat;
import dev.shipcast.schemas.ModuleForecast;
import dev.shipcast.schemas.Notice;
import dev.shipcast.schemas.PlanStep;
import dev.shipcast.schemas.Range;
import dev.shipcast.schemas.ReleaseForecast;
import dev.shipcast.schemas.Signal;
import dev.shipcast.schemas.SourceState;
import dev.shipcast.schemas.TestCycles;
import dev.shipcast.schemas.TestResult;
import dev.shipcast.schemas.TestRun;
import dev.shipcast.schemas.TestStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnswersTest {
    private static final Instant END = Events.day(200);

    private static List<SpecificRecordBase> records(SimulatedProject project) {
        List<SpecificRecordBase> records = new ArrayList<>(project.profiles());
        records.add(project.policy());
        project.days().forEach(day -> {
            records.addAll(day.defects());
            records.addAll(day.runs());
        });
        records.add(new Heartbeat(SimulatedProject.NAME, "simulation", Signal.TRACKER, SourceState.LIVE, END, END));
        return records;
    }

    private static boolean holds(Range range, double truth) {
        return range.getLow() <= truth && truth <= range.getHigh();
    }

    private static String notice(List<Notice> notices, String part) {
        return notices.stream()
                .filter(notice -> notice.getPart().equals(part))
                .map(Notice::getText)
                .collect(Collectors.joining());
    }

    /** A 90 % interval misses now and then, so this counts over several projects. */
    @Test
    void knownParametersAreRecoveredThroughTheTopology(@TempDir Path folder) throws IOException {
        Map<String, List<Boolean>> held = new TreeMap<>();
        for (int seed = 1; seed <= 6; seed++) {
            try (TestTopology topology = new TestTopology(Files.createDirectory(folder.resolve("seed" + seed)))) {
                topology.send(records(SimulatedProject.generate(seed, END)));
                topology.settle()
                        .modules()
                        .filter(module -> module.getFound() > 50)
                        .forEach(module -> Map.of(
                                        "removal", holds(module.getFixes().getHolding(), SimulatedProject.REMOVAL),
                                        "injection", holds(module.getFixes().getCausing(), SimulatedProject.INJECTION),
                                        "reliability",
                                                holds(
                                                        module.getTestCycles().getInitialReliability(),
                                                        SimulatedProject.RELIABILITY),
                                        "growth",
                                                holds(
                                                        module.getTestCycles().getGainPerError(),
                                                        SimulatedProject.GROWTH),
                                        "repeat",
                                                holds(module.getTestCycles().getRepeatShare(), SimulatedProject.REPEAT))
                                .forEach((name, inside) -> held.computeIfAbsent(name, unused -> new ArrayList<>())
                                        .add(inside)));
            }
        }
        held.forEach((name, outcomes) -> System.out.println(
                name + ": " + Collections.frequency(outcomes, true) + " of " + outcomes.size() + " intervals hold"));
        assertThat(held)
                .hasSize(5)
                .allSatisfy((name, outcomes) -> assertThat(Collections.frequency(outcomes, true))
                        .as(name)
                        .isBetween(19, 24));
    }

    @Test
    void theDemosProjectGetsEveryAnswer() {
        Bench bench = new Bench().send(records(SimulatedProject.generate(1, END)));
        bench.on(200);
        ReleaseForecast release =
                bench.view.release(SimulatedProject.NAME, "all").orElseThrow();
        List<String> plan = release.getTestPlan().getSteps().stream()
                .map(PlanStep::getModule)
                .toList();

        assertThat(AnswerLines.of(release, bench.view.modules().toList())).hasSize(6);
        assertThat(release.getFixes().getDaysLost())
                .isPositive()
                .isLessThan(release.getFixes().getDaysToTarget());
        assertThat(release.getCost().getOptimalCost())
                .isLessThanOrEqualTo(release.getCost().getCostNow());
        assertThat(plan)
                .containsSubsequence("accounts", "payments", "checkout")
                .containsSubsequence("catalog", "search");
        assertThat(release.getFaultSearch().getModules().get(0).getModule()).isEqualTo("checkout");
    }

    @Test
    void whatIsMissingIsNullAndSaysWhatToSupply() {
        ReleaseForecast release = new Bench().send(Events.converging("m")).on(125);
        assertThat(Arrays.asList(
                        release.getFixes(), release.getCost(), release.getTestPlan(), release.getFaultSearch()))
                .containsOnlyNulls();
        assertThat(notice(release.getNotices(), "fixes")).contains("changelog");
        assertThat(notice(release.getNotices(), "cost")).contains("field-fix");
    }

    /** For a = 200 and b = 0.05, the optimum is ln(ab(c2 − c1)/c3)/b = 59.9 days. */
    @Test
    void anOptimumInThePastExceedsTheStringency() {
        CostOptimum cost = new Bench()
                .send(Events.converging("m"))
                .send(Events.policy("{'costs': {'test-fix': 1, 'field-fix': 5, 'per-day': 2}, 'stringency': 0.2}"))
                .on(125)
                .getCost();
        assertThat(cost.getOptimalDays()).isBetween(56.0, 64.0);
        assertThat(cost.getTimeDeviation()).isBetween(0.85, 1.15);
        assertThat(cost.getStringencyExceeded()).isTrue();
    }

    @Test
    void thePreviousReleasesDefectsEnterTheCost() {
        Bench bench = new Bench().restart(Settings.load(null, Map.of(), Map.of("release-by", "version")));
        List<DefectEvent> defects = new ArrayList<>(Events.converging("m"));
        defects.forEach(defect -> defect.setVersions(List.of("2")));
        IntStream.range(-10, 100)
                .mapToObj(day -> Events.open("old" + day, "m", day))
                .peek(defect -> defect.setVersions(List.of("1")))
                .forEach(defects::add);
        bench.send(defects)
                .send(Events.policy("{'costs': {'test-fix': 1, 'field-fix': 5, 'per-day': 5, 'previous-fix': 2}}"))
                .on(125);
        CostOptimum cost = bench.view.release("p", "2").orElseThrow().getCost();

        assertThat(cost.getPreviousReleaseDefects()).isEqualTo(100);
        // One a day saves 3 of the 5 that a day costs, which moves the optimum from day 42 to day 60.
        assertThat(cost.getOptimalDays()).isBetween(56.0, 64.0);
    }

    @Test
    void aModuleWithoutDefectsIsSuspectedByItsSizeAndACycleIsNamed() {
        Bench bench = new Bench().send(Events.converging("a")).send(Events.converging("b"));
        bench.send(
                Events.profile("new", "{'lines': 5000}"),
                Events.profile("a", "{'depends-on': ['b']}"),
                Events.profile("b", "{'depends-on': ['a']}"),
                Events.policy("{'costs': {'test-fix': 1, 'field-fix': 5, 'per-day': 2}}"));
        ReleaseForecast release = bench.on(125);
        assertThat(release.getFaultSearch().getModules())
                .filteredOn(DebuggingShare::getFromSize)
                .extracting(DebuggingShare::getModule)
                .containsExactly("new");
        assertThat(notice(release.getNotices(), "testPlan")).contains("a -> b -> a");
    }

    @Test
    @Tag("data")
    void abbsTestHistoryYieldsCycleEstimates(@TempDir Path folder) throws IOException {
        Map<Integer, TestRun> cycles = new TreeMap<>();
        for (String line : Files.readAllLines(Places.data("ci/abb-iofrol.csv")).stream()
                .skip(1)
                .toList()) {
            String[] row = line.split(";", -1);
            cycles.computeIfAbsent(
                            Integer.valueOf(row[5].strip()),
                            cycle -> new TestRun(
                                    "p",
                                    String.format("%04d", cycle),
                                    "",
                                    "",
                                    DateReader.UNAMBIGUOUS.read(row[3]),
                                    null,
                                    null,
                                    null,
                                    new ArrayList<>()))
                    .getTests()
                    .add(new TestResult(
                            "",
                            row[1],
                            row[4].equals("1") ? TestStatus.FAILED : TestStatus.PASSED,
                            "iofrol",
                            Double.parseDouble(row[2]) / 1_000,
                            null));
        }
        try (TestTopology topology = new TestTopology(folder)) {
            topology.send(List.copyOf(cycles.values()));
            ModuleForecast module =
                    topology.settle().module("p", "all", "iofrol").orElseThrow();
            TestCycles estimates = module.getTestCycles();
            System.out.println(module.getCi() + " " + estimates);

            assertThat(List.of(module.getCi().getRuns(), module.getCi().getTests()))
                    .containsExactly(320L, 32_260L);
            double passing = 1
                    - (double) module.getCi().getFailures()
                            / (32_260
                                    - module.getCi().getFailed()
                                    + module.getCi().getFailures());
            assertThat(estimates.getReliabilityNow().getMedian()).isBetween(passing - 0.1, passing + 0.1);
            assertThat(List.of(estimates.getPessimistic(), estimates.getReliabilityAfter(), estimates.getOptimistic()))
                    .isSorted();
        }
    }
}
