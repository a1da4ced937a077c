package dev.shipcast.app.internal.cli.calc;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shipcast.models.cost.Deviation;
import dev.shipcast.models.cost.ReleaseCost;
import dev.shipcast.models.internal.Require;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code shipcast calc cost}. */
@Command(name = "cost", description = "When is releasing cheapest, and how far is actual testing from that?")
final class CostCommand extends Calculator {
    @Option(
            names = "--total",
            required = true,
            paramLabel = "N",
            description = "The faults that would be found in the end.")
    private double total;

    @Option(names = "--rate", required = true, paramLabel = "X", description = "The rate at which each is found.")
    private double rate;

    @Option(names = "--test-fix", required = true, paramLabel = "COST", description = "The cost of a fix in testing.")
    private double testFix;

    @Option(
            names = "--field-fix",
            required = true,
            paramLabel = "COST",
            description = "The cost of a fix in operation.")
    private double fieldFix;

    @Option(
            names = "--per-time",
            required = true,
            paramLabel = "COST",
            description = "The cost of a unit of testing time.")
    private double perTime;

    @Option(
            names = "--life",
            required = true,
            paramLabel = "T",
            description = "The time from the test start to the end of life.")
    private double life;

    @Option(names = "--curve", paramLabel = "NAME", description = "goel-okumoto (default) or delayed-s.")
    private String curve = "goel-okumoto";

    @Option(
            names = "--previous-total",
            paramLabel = "N",
            description = "The faults that the previous release will show, at the same rate. Default: 0.")
    private double previousTotal;

    @Option(names = "--previous-fix", paramLabel = "COST", description = "The cost of fixing one of those. Default: 0.")
    private double previousFix;

    @Option(names = "--actual-time", paramLabel = "T", description = "The actual testing time, to give the deviations.")
    private @Nullable Double actualTime;

    @Option(
            names = "--actual-cost",
            paramLabel = "COST",
            description = "The actual total cost. Default: the model's at the actual time.")
    private @Nullable Double actualCost;

    @Option(names = "--cost-weight", paramLabel = "P", description = "The weight of cost against time. Default: 0.5.")
    private double costWeight = 0.5;

    @Option(
            names = "--stringency",
            paramLabel = "X",
            description = "How far testing may run past the optimum, such as 0.2.")
    private @Nullable Double stringency;

    @Override
    void calculate(ObjectNode result) {
        ReleaseCost model = new ReleaseCost(testFix, fieldFix, perTime, previousFix);
        double closedForm = model.goelOkumotoOptimum(total, rate, life);
        Require.that(
                Set.of("goel-okumoto", "delayed-s").contains(curve), "--curve", "goel-okumoto or delayed-s", curve);
        Require.nonNegative("previous-total", previousTotal);
        boolean delayed = curve.equals("delayed-s");
        DoubleUnaryOperator faults = time -> total * (1 - (delayed ? 1 + rate * time : 1) * Math.exp(-rate * time));
        DoubleUnaryOperator previous = time -> previousTotal * -Math.expm1(-rate * time);
        DoubleUnaryOperator cost = time ->
                model.at(time, faults.applyAsDouble(time), previous.applyAsDouble(time), faults.applyAsDouble(life));
        double best = delayed || previousTotal > 0 ? model.optimum(faults, previous, 0, life) : closedForm;
        result.put("releaseAt", best)
                .put("cost", cost.applyAsDouble(best))
                .put("remaining", faults.applyAsDouble(life) - faults.applyAsDouble(best));
        if (actualTime != null) {
            Deviation deviation = Deviation.of(
                    actualTime,
                    best,
                    actualCost != null ? actualCost : cost.applyAsDouble(actualTime),
                    cost.applyAsDouble(best));
            result.put("timeDeviation", deviation.time())
                    .put("costDeviation", deviation.cost())
                    .put("limitingFactor", deviation.limitingFactor())
                    .put("weightedLimitingFactor", deviation.limitingFactor(costWeight));
            result.put(
                    "stringencyExceeded",
                    stringency == null ? null : (Boolean) deviation.exceeds(stringency, costWeight));
        }
    }
}
