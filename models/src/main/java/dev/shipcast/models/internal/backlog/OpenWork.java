package dev.shipcast.models.internal.backlog;

import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * Defects that are open, and the flow of new ones: by day t, perDay·(1 − e^(−decay·t))/decay more are expected.
 *
 * @param open those open now
 * @param perDay the new ones a day now
 * @param severeShare the share of the new ones that is severe
 * @param decay the relative fall of that rate a day; 0 if it stays
 */
public record OpenWork(List<Cohort> open, double perDay, double severeShare, double decay) {
    /** Copies the cohorts. */
    public OpenWork {
        open = List.copyOf(open);
    }

    /** Returns the new ones expected within some days. */
    public double arriving(double days) {
        return decay == 0 ? perDay * days : -perDay * FastMath.expm1(-decay * days) / decay;
    }

    /** Returns the days within which so many are expected; infinity if never. */
    double daysUntil(double arrivals) {
        if (decay * arrivals >= perDay) {
            return Double.POSITIVE_INFINITY;
        }
        return decay == 0 ? arrivals / perDay : -FastMath.log1p(-decay * arrivals / perDay) / decay;
    }
}
