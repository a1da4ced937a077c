package dev.shipcast.app.internal.cli.calc;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shipcast.models.cycles.Characteristic;
import dev.shipcast.models.cycles.CycleModel;
import dev.shipcast.models.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code shipcast calc cycles}. */
@Command(name = "cycles", description = "What do further tests gain, and in how many cycles should they run?")
final class CyclesCommand extends Calculator {
    private static final int MOST_CYCLES = 1_000;

    @Option(
            names = "--reliability",
            required = true,
            paramLabel = "P",
            description = "The probability that a test passes now.")
    private double reliability;

    @Option(
            names = "--growth",
            required = true,
            paramLabel = "X",
            description = "By how much each fixed error lowers the logarithm of the chance to fail.")
    private double growth;

    @Option(
            names = "--repeat",
            paramLabel = "P",
            description = "The probability that a further failure in a cycle repeats an error. Default: 0.")
    private double repeat;

    @Option(
            names = "--cycles",
            required = true,
            split = ",",
            paramLabel = "L,L...",
            description = "The tests in each cycle; 500x20 stands for 20 cycles of 500.")
    private List<String> cycles = new ArrayList<>();

    @Option(
            names = "--cycle-cost",
            paramLabel = "COST",
            description = "The cost of one cycle. With --failure-cost, it gives the best number of even cycles.")
    private @Nullable Double cycleCost;

    @Option(names = "--failure-cost", paramLabel = "COST", description = "The cost if every run failed afterwards.")
    private @Nullable Double failureCost;

    @Override
    void calculate(ObjectNode result) {
        CycleModel model = new CycleModel(reliability, growth);
        Characteristic matrix = Characteristic.binomial(repeat);
        int[] sizes = cycles.stream().flatMapToInt(CyclesCommand::sizes).toArray();
        result.put("reliability", model.reliabilityAfter(sizes, matrix))
                .put("optimistic", model.reliabilityAfter(sizes, Characteristic.binomial(0)))
                .put("pessimistic", model.reliabilityAfter(sizes, Characteristic.binomial(1)));
        int tests = Arrays.stream(sizes).sum();
        put(result, "repeatThreshold", model.repeatThreshold(tests));
        Require.that(
                (cycleCost == null) == (failureCost == null),
                "--cycle-cost",
                "given together with --failure-cost",
                "not");
        if (cycleCost != null && failureCost != null) {
            int best = model.bestCycles(tests, MOST_CYCLES, matrix, cycleCost, failureCost);
            result.put("bestCycles", best)
                    .put("bestReliability", model.reliabilityAfter(CycleModel.evenly(tests, best), matrix));
        }
    }

    private static IntStream sizes(String text) {
        Require.that(
                text.strip().matches("\\d{1,7}(x[1-9]\\d{0,6})?"),
                "--cycles",
                "numbers of tests such as 4,4,4 or 4x3",
                text);
        String[] parts = text.strip().split("x", -1);
        return IntStream.range(0, parts.length == 2 ? Integer.parseInt(parts[1]) : 1)
                .map(cycle -> Integer.parseInt(parts[0]));
    }
}
