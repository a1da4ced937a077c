package dev.shipcast.models.priority;

import dev.shipcast.models.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How much each module matters: its expected share of the next period's severity-weighted defects.
 *
 * <p>One network, shared by all modules, learns that share from a module's metrics and its earlier shares. It is scored on
 * the last two periods, which it has not seen, against each module's share of all defects before. It counts only if it
 * wins.
 *
 * @param byModule the weights by name, which add up to 1
 * @param fromNetwork whether they are the network's, rather than the past shares
 * @param networkError half the sum of its absolute errors in a held-out period, from 0 to 1; none with too little history
 * @param pastShareError the same for the past shares
 */
public record Weights(
        Map<String, Double> byModule, boolean fromNetwork, OptionalDouble networkError, OptionalDouble pastShareError) {
    private static final int HELD_OUT = 2;
    private static final int FEWEST_PERIODS = 5;
    private static final int LEARNING_STEPS = 15_000;

    /** Returns the weights of at least one module. */
    public static Weights of(List<ModuleHistory> modules) {
        Require.positive("the number of modules", modules.size());
        int periods = modules.get(0).defects().size();
        modules.forEach(module -> Require.that(
                module.defects().size() == periods,
                "the periods of " + module.name(),
                "as many as the others', " + periods,
                module.defects().size()));
        Features features = new Features(modules);
        if (periods < FEWEST_PERIODS || modules.size() < 3) {
            return new Weights(
                    named(modules, features.shares(0, periods)), false, OptionalDouble.empty(), OptionalDouble.empty());
        }
        Network tested = train(features, periods - HELD_OUT);
        double networkError = 0;
        double pastError = 0;
        for (int period = periods - HELD_OUT; period < periods; period++) {
            networkError += distance(predict(tested, features, period), features.shares(period, period + 1)) / HELD_OUT;
            pastError += distance(features.shares(0, period), features.shares(period, period + 1)) / HELD_OUT;
        }
        boolean wins = networkError < pastError;
        return new Weights(
                named(
                        modules,
                        wins ? predict(train(features, periods), features, periods) : features.shares(0, periods)),
                wins,
                OptionalDouble.of(networkError),
                OptionalDouble.of(pastError));
    }

    private static Network train(Features features, int periods) {
        List<double[][]> inputs =
                IntStream.range(1, periods).mapToObj(features::before).toList();
        List<double[]> wanted = IntStream.range(1, periods)
                .mapToObj(period -> features.shares(period, period + 1))
                .toList();
        Network network = new Network(inputs.get(0)[0].length);
        Random random = new Random(2);
        for (int step = 0; step < LEARNING_STEPS; step++) {
            int period = random.nextInt(inputs.size());
            int module = random.nextInt(wanted.get(period).length);
            network.learn(inputs.get(period)[module], features.squash(wanted.get(period)[module]));
        }
        return network;
    }

    private static double[] predict(Network network, Features features, int period) {
        return Features.normalised(Arrays.stream(features.before(period))
                .mapToDouble(inputs -> features.unsquash(network.output(inputs)))
                .toArray());
    }

    private static double distance(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                        .mapToDouble(module -> Math.abs(one[module] - other[module]))
                        .sum()
                / 2;
    }

    private static Map<String, Double> named(List<ModuleHistory> modules, double[] weights) {
        return IntStream.range(0, weights.length)
                .boxed()
                .collect(Collectors.toUnmodifiableMap(
                        module -> modules.get(module).name(), module -> weights[module]));
    }
}
