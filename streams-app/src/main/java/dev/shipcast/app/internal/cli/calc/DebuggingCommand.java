package dev.shipcast.app.internal.cli.calc;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shipcast.models.debugging.ImperfectDebugging;
import dev.shipcast.models.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code shipcast calc debugging}. */
@Command(name = "debugging", description = "What do fixes that fail, or add errors, cost?")
final class DebuggingCommand extends Calculator {
    @Option(
            names = "--errors",
            required = true,
            split = ",",
            paramLabel = "N",
            description = "The errors now; several equally likely values if uncertain.")
    private int[] errors = {};

    @Option(
            names = "--rate",
            required = true,
            paramLabel = "X",
            description = "The rate at which each error is detected.")
    private double rate;

    @Option(
            names = "--removal",
            required = true,
            paramLabel = "P",
            description = "The probability that a fix removes its error.")
    private double removal;

    @Option(
            names = "--injection",
            paramLabel = "P",
            description = "The probability that a fix adds an error. Default: 0.")
    private double injection;

    @Option(
            names = "--at",
            paramLabel = "T",
            description = "Give the mean and variance of the errors left at this time.")
    private @Nullable Double at;

    @Option(
            names = "--distribution",
            paramLabel = "N",
            description = "With --at: give the probabilities of 0 to N errors too.")
    private @Nullable Integer distribution;

    @Option(
            names = "--target",
            paramLabel = "N",
            description = "Give the mean time until this many are left. Default: 0.")
    private int target;

    @Override
    void calculate(ObjectNode result) {
        ImperfectDebugging model = new ImperfectDebugging(rate, removal, injection);
        if (at != null) {
            dev.shipcast.models.Moments left = model.errorsAt(errors, at);
            result.put("mean", left.mean()).put("variance", left.variance());
        }
        OptionalDouble time = model.timeToTarget(errors, target);
        put(result, "timeToTarget", time);
        if (time.isEmpty()) {
            result.put(
                    "notice",
                    "Fixes add errors as fast as they remove them, so the target is not reached in a finite mean time.");
        } else {
            put(
                    result,
                    "timeToTargetBound",
                    Arrays.stream(errors)
                            .mapToDouble(each ->
                                    model.timeToTargetBound(each, target).orElseThrow())
                            .average());
            result.put(
                    "timeLost",
                    time.getAsDouble()
                            - new ImperfectDebugging(rate, 1, 0)
                                    .timeToTarget(errors, target)
                                    .orElseThrow());
        }
        if (distribution != null) {
            Require.that(at != null, "--at", "given with --distribution", "missing");
            List<double[]> each = Arrays.stream(errors)
                    .mapToObj(count -> model.distributionAt(
                            count, Objects.requireNonNull(at), Objects.requireNonNull(distribution)))
                    .toList();
            IntStream.rangeClosed(0, distribution)
                    .mapToDouble(count -> each.stream()
                            .mapToDouble(probabilities -> probabilities[count])
                            .average()
                            .orElseThrow())
                    .forEach(result.putArray("distribution")::add);
        }
    }
}
