package dev.shipcast.models.forecast;

import dev.shipcast.models.Counts;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * A related history from which a small one borrows the shape of its curve, never its level. Immutable.
 *
 * <p>The relative's posterior over the curves is mixed into the prior. A history that fits it gains its certainty; one
 * that does not falls back on the rest of the prior; and a large history outweighs either.
 */
public final class Relative {
    /** The prior probability that a history has the shape of one of its relatives. */
    private static final double TRUST = 0.35;

    private final double[] byCurve;
    private final double length;

    private Relative(Counts counts) {
        this.byCurve = new Posterior(Bins.of(counts), Posterior.prior(Tuning.DEFAULT), Tuning.DEFAULT).byWholeCurve();
        this.length = counts.length();
    }

    /** Returns a relative from its counts, such as a release's pool or an earlier release, each timed from its own start. */
    public static Relative of(Counts counts) {
        return new Relative(counts);
    }

    /** Returns the prior of a history of the given length. */
    static double[] prior(List<Relative> relatives, double length, Tuning tuning) {
        double[] prior = Posterior.prior(tuning);
        if (!relatives.isEmpty()) {
            Arrays.setAll(prior, curve -> prior[curve] * (1 - TRUST));
            relatives.forEach(relative -> relative.addTo(prior, length, TRUST / relatives.size()));
            Posterior.normalise(prior);
        }
        return prior;
    }

    /** Moves each scale to the other history's unit, and spreads it over its neighbours: relatives are only alike. */
    private void addTo(double[] prior, double otherLength, double weight) {
        int shift = (int) Math.round(2 * FastMath.log(2, length / otherLength));
        for (int curve = 0; curve < byCurve.length; curve++) {
            for (int step = -1; step <= 1; step++) {
                prior[Shape.moved(curve, shift + step)] += weight * byCurve[curve] * (step == 0 ? 0.5 : 0.25);
            }
        }
    }
}
