package dev.shipcast.models;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Simulates defect counts with a known truth. */
public final class Processes {
    private Processes() {}

    public static double exponential(Random random, double rate) {
        return -Math.log(1 - random.nextDouble()) / rate;
    }

    /** Returns the daily counts of a Poisson process with a mean value function. */
    public static int[] daily(Random random, DoubleUnaryOperator mean, int days) {
        int[] counts = new int[days];
        double next = exponential(random, 1);
        for (int day = 0; day < days; day++) {
            for (double reached = mean.applyAsDouble(day + 1); next < reached; next += exponential(random, 1)) {
                counts[day]++;
            }
        }
        return counts;
    }

    public static DoubleUnaryOperator goelOkumoto(double a, double b) {
        return t -> a * (1 - Math.exp(-b * t));
    }

    public static int sum(int[] counts, int from, int to) {
        return Arrays.stream(counts, from, Math.min(to, counts.length)).sum();
    }

    public static Counts upTo(int[] counts, int day) {
        return Counts.perPeriod(Arrays.copyOf(counts, day));
    }
}
