package dev.shipcast.models;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Defects found in consecutive intervals of time, which start at 0 and may differ in length. Immutable.
 *
 * <p>The unit of time is the caller's: days, weeks or hours of testing. Results come back in the same unit.
 */
public final class Counts {
    private final double[] ends;
    private final long[] cumulative;

    private Counts(double[] ends, long[] cumulative) {
        this.ends = ends;
        this.cumulative = cumulative;
    }

    /** Returns counts for intervals of length 1. */
    public static Counts perPeriod(int... counts) {
        double[] ends = new double[counts.length];
        Arrays.setAll(ends, i -> i + 1);
        return of(ends, counts);
    }

    /** Returns counts for intervals that end at the given, strictly increasing times. */
    public static Counts of(double[] ends, int[] counts) {
        if (ends.length != counts.length || ends.length == 0) {
            throw new IllegalArgumentException("need one count for each of at least one interval, but got "
                    + counts.length + " counts for " + ends.length + " intervals");
        }
        long[] cumulative = new long[counts.length];
        long sum = 0;
        for (int i = 0; i < ends.length; i++) {
            double start = i == 0 ? 0 : ends[i - 1];
            if (!(ends[i] > start && Double.isFinite(ends[i]))) {
                throw new IllegalArgumentException(
                        "interval " + (i + 1) + " must end after " + start + ", but ends at " + ends[i]);
            }
            if (counts[i] < 0) {
                throw new IllegalArgumentException("interval " + (i + 1) + " has the negative count " + counts[i]);
            }
            sum += counts[i];
            cumulative[i] = sum;
        }
        return new Counts(ends.clone(), cumulative);
    }

    /** Returns the number of intervals. */
    public int size() {
        return ends.length;
    }

    /** Returns when an interval, numbered from 0, starts. */
    public double start(int interval) {
        return interval == 0 ? 0 : ends[interval - 1];
    }

    /** Returns when an interval, numbered from 0, ends. */
    public double end(int interval) {
        return ends[interval];
    }

    /** Returns the defects found in an interval. */
    public int count(int interval) {
        return (int) (cumulative[interval] - (interval == 0 ? 0 : cumulative[interval - 1]));
    }

    /** Returns the defects found from time 0 to the end of an interval. */
    public long cumulative(int interval) {
        return cumulative[interval];
    }

    /** Returns the observed length of time. */
    public double length() {
        return ends[ends.length - 1];
    }

    /** Returns all defects found. */
    public long total() {
        return cumulative[cumulative.length - 1];
    }

    /** Returns the same history in at most so many intervals, each a run of neighbouring ones. */
    public Counts pooled(int most) {
        if (most < 1) {
            throw new IllegalArgumentException("need at least one interval, but got " + most);
        }
        int size = Math.min(most, size());
        int[] last = IntStream.rangeClosed(1, size)
                .map(step -> (int) ((long) step * size() / size) - 1)
                .toArray();
        return new Counts(
                Arrays.stream(last).mapToDouble(this::end).toArray(),
                Arrays.stream(last).mapToLong(this::cumulative).toArray());
    }

    /** Returns what was known after the first intervals. */
    public Counts first(int intervals) {
        if (intervals < 1 || intervals > size()) {
            throw new IllegalArgumentException("need 1 to " + size() + " intervals, but got " + intervals);
        }
        return new Counts(Arrays.copyOf(ends, intervals), Arrays.copyOf(cumulative, intervals));
    }
}
