package dev.shipcast.models.forecast;

import java.util.Arrays;

/**
 * The hypothesis that the decline is about to slow: the rate of the last 30 % falls by a factor of e in each half of
 * the observed length, whatever came before.
 *
 * <p>When testing slackens, the counts drop as if the defects had run out, and a curve fitted to them says READY too
 * early. The history hardly tells the two apart, so this hypothesis is not scored: it has a fixed share of the futures.
 */
final class SlowTail {
    /** Its share of the futures. */
    static final double SHARE = 0.09;

    private static final int CURVE = Shape.GRID.indexOf(new Shape(Family.GOEL_OKUMOTO, 0.5, 1));

    private SlowTail() {}

    static Hypothesis of(double[] counts) {
        int first = Bins.COUNT * 7 / 10;
        return new Hypothesis(
                CURVE,
                0,
                LevelFilter.PRIOR_COUNT
                        + Arrays.stream(counts, first, Bins.COUNT).sum(),
                Arrays.stream(LevelFilter.SHARES[CURVE], first, Bins.COUNT).sum());
    }
}
