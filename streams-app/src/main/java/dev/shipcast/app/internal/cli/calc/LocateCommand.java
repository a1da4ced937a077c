package dev.shipcast.app.internal.cli.calc;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shipcast.app.internal.config.Yaml;
import dev.shipcast.models.internal.Require;
import dev.shipcast.models.location.FaultTree;
import dev.shipcast.models.location.Probe;
import dev.shipcast.models.location.Routine;
import dev.shipcast.models.location.SizePrior;
import dev.shipcast.models.location.Suspect;
import dev.shipcast.schemas.internal.LocateInput;
import dev.shipcast.schemas.internal.LocateModule;
import dev.shipcast.schemas.internal.LocateTest;
import dev.shipcast.schemas.internal.RecordReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code shipcast calc locate}. */
@Command(
        name = "locate",
        description = "In which order should modules be tested to find a fault, and which costs most to debug?")
final class LocateCommand extends Calculator {
    @Parameters(paramLabel = "FILE", description = "The modules and tests in YAML, as in examples/locate.yaml.")
    private Path file = Path.of("");

    @Override
    void calculate(ObjectNode result) {
        LocateInput input = RecordReader.read(new LocateInput(), Yaml.read(file), file.toString());
        Map<String, Probe> probes = new TreeMap<>();
        input.getTests().forEach((name, test) -> probes.put(name, probe(name, test, input.getModules())));
        List<Suspect> suspects = new ArrayList<>();
        Map<String, List<Probe>> paths = new HashMap<>();
        boolean bySize = input.getModules().values().stream().anyMatch(module -> module.getProbability() == null);
        input.getModules().forEach((name, module) -> {
            Require.that(
                    bySize
                            ? module.getLines() != null && module.getProbability() == null
                            : module.getProbability() != null,
                    "the module " + name,
                    "described like the others, all by probability or all by lines",
                    "not");
            Require.that(
                    module.getRepairTime() != null || !module.getFunctions().isEmpty(),
                    "the repair-time of " + name,
                    "given, or its functions",
                    "missing");
            suspects.add(new Suspect(
                    name,
                    bySize ? size(module).intensity(1) : module.getProbability(),
                    module.getRepairTime() != null ? module.getRepairTime() : Routine.repairTime(routines(module))));
            if (module.getPath() != null) {
                module.getPath()
                        .forEach(test -> Require.that(
                                probes.containsKey(test),
                                "each test on the path of " + name,
                                "listed under tests",
                                test));
                paths.put(name, module.getPath().stream().map(probes::get).toList());
            }
        });
        FaultTree tree = paths.isEmpty()
                ? FaultTree.optimal(suspects, List.copyOf(probes.values()))
                : FaultTree.given(suspects, paths);
        Double defects = input.getDefects() != null || !bySize
                ? input.getDefects()
                : (Double) input.getModules().values().stream()
                        .mapToDouble(module -> size(module).defects())
                        .sum();
        Require.nonNegative("defects", Objects.requireNonNullElse(defects, 0.0));
        result.put("meanTime", tree.meanTime())
                .put("meanSteps", tree.meanSteps())
                .put("defects", defects)
                .put("totalTime", defects == null ? null : (Double) (defects * tree.meanTime()))
                .put("withinBound", input.getBound() == null ? null : (Boolean) (tree.meanTime() <= input.getBound()));
        tree.testOrder().forEach(result.putArray("testOrder")::add);
        ArrayNode modules = result.putArray("modules");
        tree.branches()
                .forEach(branch -> branch.tests()
                        .forEach(modules.addObject()
                                .put("module", branch.module())
                                .put("probability", branch.probability())
                                .put("time", branch.time())
                                .put("share", branch.share())
                                .putArray("tests")::add));
    }

    private static Probe probe(String name, LocateTest test, Map<String, LocateModule> modules) {
        test.getExercises()
                .forEach(module -> Require.that(
                        modules.containsKey(module),
                        "each module that " + name + " exercises",
                        "listed under modules",
                        module));
        List<Routine> own = test.getExercises().stream()
                .limit(1)
                .map(modules::get)
                .flatMap(module -> routines(module).stream())
                .toList();
        Require.that(
                test.getDuration() != null || !own.isEmpty(),
                "the duration of " + name,
                "given, or the functions of its first module",
                "missing");
        return new Probe(
                name,
                test.getDuration() != null ? test.getDuration() : Routine.testTime(own),
                Set.copyOf(test.getExercises()));
    }

    private static List<Routine> routines(LocateModule module) {
        return module.getFunctions().stream()
                .map(function -> new Routine(
                        function.getProbability(),
                        function.getRunTime(),
                        function.getCheckTime(),
                        function.getRepairTime()))
                .toList();
    }

    private static SizePrior size(LocateModule module) {
        return new SizePrior(module.getLines(), module.getLanguage(), module.getMaturityLevel());
    }
}
