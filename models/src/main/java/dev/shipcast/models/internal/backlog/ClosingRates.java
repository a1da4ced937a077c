package dev.shipcast.models.internal.backlog;

import dev.shipcast.models.Range;
import dev.shipcast.models.internal.Normal;
import dev.shipcast.models.internal.StudentT;
import dev.shipcast.models.internal.WholeCounts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * How fast a project closes defects. All rates of the time to come share one unknown factor e^(spread·t), where t has
 * Student's distribution, because teams close in bursts.
 *
 * @param ordinary the closings a day of one defect, in each band of ages
 * @param severe the same for a blocker or a critical defect
 * @param spread the scale of that factor's logarithm
 */
public record ClosingRates(List<Double> ordinary, List<Double> severe, double spread) {
    private static final double[] SCORES = StudentT.scores(32);

    /** Copies the rates. */
    public ClosingRates {
        ordinary = List.copyOf(ordinary);
        severe = List.copyOf(severe);
    }

    /**
     * Returns how many of the open defects are closed within some days. Given the factor, that is a sum of independent
     * events, taken as normal.
     */
    public Range closing(List<Cohort> open, double days) {
        long total = Cohort.total(open);
        if (total == 0) {
            return new Range(0, 0, 0);
        }
        List<Alike> groups = alike(open, integrals(open, days));
        double[] means = new double[SCORES.length];
        double[] deviations = new double[SCORES.length];
        for (int future = 0; future < SCORES.length; future++) {
            double factor = FastMath.exp(spread * SCORES[future]);
            double variance = 1e-9;
            for (Alike group : groups) {
                double stays = FastMath.exp(-factor * group.integral());
                means[future] += (double) group.count() * (1 - stays);
                variance += (double) group.count() * stays * (1 - stays);
            }
            deviations[future] = Math.sqrt(variance);
        }
        return WholeCounts.range(count -> {
            double chance = 0;
            for (int future = 0; future < SCORES.length; future++) {
                chance += Normal.cdf(((double) count + 0.5 - means[future]) / deviations[future]);
            }
            return count >= total ? 1 : chance / SCORES.length;
        });
    }

    /** Returns how many are expected to be closed within some days if the factor is 1, not rounded. */
    public double expected(List<Cohort> open, double days) {
        double[] integrals = integrals(open, days);
        return IntStream.range(0, integrals.length)
                .mapToDouble(cohort -> -(double) open.get(cohort).count() * FastMath.expm1(-integrals[cohort]))
                .sum();
    }

    /** Returns the same rates with the factor at a score of t. */
    public ClosingRates at(double score) {
        double factor = FastMath.exp(spread * score);
        return new ClosingRates(
                ordinary.stream().map(rate -> rate * factor).toList(),
                severe.stream().map(rate -> rate * factor).toList(),
                0);
    }

    /** Defects that have the same integral of the rate over some days. */
    private record Alike(double integral, long count) {}

    /** All that stay within one band of ages have the same integral, but for rounding. */
    private static List<Alike> alike(List<Cohort> open, double[] integrals) {
        List<Alike> groups = new ArrayList<>();
        int[] lastOfKind = {-1, -1};
        for (int cohort = 0; cohort < integrals.length; cohort++) {
            int kind = open.get(cohort).severe() ? 1 : 0;
            Alike last = lastOfKind[kind] < 0 ? null : groups.get(lastOfKind[kind]);
            if (last != null && Math.abs(last.integral() - integrals[cohort]) <= 1e-10 * last.integral()) {
                groups.set(
                        lastOfKind[kind],
                        new Alike(
                                last.integral(), last.count() + open.get(cohort).count()));
            } else {
                lastOfKind[kind] = groups.size();
                groups.add(new Alike(integrals[cohort], open.get(cohort).count()));
            }
        }
        return groups;
    }

    private double[] integrals(List<Cohort> open, double days) {
        Hazard ofOrdinary = new Hazard(ordinary);
        Hazard ofSevere = new Hazard(severe);
        return open.stream()
                .mapToDouble(cohort -> (cohort.severe() ? ofSevere : ofOrdinary).over(cohort.age(), days))
                .toArray();
    }
}
