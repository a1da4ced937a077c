package dev.shipcast.models.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.FastMath;

/** The weight of every {@link Hypothesis}, given a history. */
final class Posterior {
    static final int CURVES = Shape.GRID.size();

    /** Dispersion this far above 1 is put down to chance. */
    private static final double CHANCE_DISPERSION = 0.1;

    private static final double[] DEFAULT_PRIOR = scalePrior(Tuning.DEFAULT.scaleSpread());

    /** The variance of a count over its mean, at least 1. */
    final double dispersion;

    /** How many defects make one independent piece of evidence, at least 1. */
    final double discount;

    /** Each curve under each {@link LevelFilter}, then the restarts. */
    final List<Hypothesis> hypotheses = new ArrayList<>();

    /** Their weights, which add up to 1. */
    final double[] weights;

    /** See {@link SlowTail}. It has no part in the weights. */
    final Hypothesis slowTail;

    Posterior(double[] bins, double[] prior, Tuning tuning) {
        double total = Arrays.stream(bins).sum();
        double[] logPrior = Arrays.stream(prior).map(FastMath::log).toArray();
        Dispersion measured = Dispersion.of(bins, logPrior);
        dispersion = measured.value();
        discount = Math.max(1, 1 + tuning.caution() * (dispersion - 1 - CHANCE_DISPERSION));
        double[] evidence = Arrays.stream(bins).map(count -> count / discount).toArray();
        // Only an ample, regular history earns trust in a steady level, or in a clean change of phase.
        double steadyOdds = 1 + tuning.steadyPerDefect() * total / (discount * discount);
        double gain = measured.oneCurve() / measured.twoPhases();
        double restartOdds =
                tuning.restartPerDefect() * total * FastMath.exp(-3 * (measured.twoPhases() - 1)) * gain * gain;
        for (LevelFilter filter : LevelFilter.ALL) {
            filter.addTo(hypotheses, evidence, logPrior, filter.isSteady() ? steadyOdds : 1);
        }
        if (restartOdds > 1e-9) {
            Restart.addTo(hypotheses, evidence, logPrior, restartOdds);
        }
        slowTail = SlowTail.of(evidence);
        double best =
                hypotheses.stream().mapToDouble(Hypothesis::logWeight).max().orElseThrow();
        weights = hypotheses.stream()
                .mapToDouble(hypothesis -> FastMath.exp(hypothesis.logWeight() - best))
                .toArray();
        normalise(weights);
    }

    /** Returns the prior over the curves. */
    static double[] prior(Tuning tuning) {
        return tuning.equals(Tuning.DEFAULT) ? DEFAULT_PRIOR.clone() : scalePrior(tuning.scaleSpread());
    }

    /** Returns the weight of each curve as the one that goes on from here. */
    double[] byCurve() {
        return byCurve(weights.length);
    }

    /** Returns the weight of each curve as the shape of the whole history. Restarts have the rest of the weight. */
    double[] byWholeCurve() {
        return byCurve(LevelFilter.ALL.size() * CURVES);
    }

    private double[] byCurve(int first) {
        double[] byCurve = new double[CURVES];
        for (int index = 0; index < first; index++) {
            byCurve[hypotheses.get(index).curve()] += weights[index];
        }
        return byCurve;
    }

    static void normalise(double[] weights) {
        double sum = Arrays.stream(weights).sum();
        Arrays.setAll(weights, index -> weights[index] / sum);
    }

    private static double[] scalePrior(double spread) {
        double[] prior = Shape.GRID.stream()
                .mapToDouble(shape -> Shape.plausibility(shape.scale(), spread))
                .toArray();
        Map<Family, Double> familyTotal = new EnumMap<>(Family.class);
        for (int curve = 0; curve < CURVES; curve++) {
            familyTotal.merge(Shape.GRID.get(curve).family(), prior[curve], Double::sum);
        }
        for (int curve = 0; curve < CURVES; curve++) {
            Family family = Shape.GRID.get(curve).family();
            prior[curve] *= family.priorWeight / familyTotal.getOrDefault(family, 1.0);
        }
        normalise(prior);
        return prior;
    }
}
