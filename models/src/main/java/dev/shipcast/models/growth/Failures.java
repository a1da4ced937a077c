package dev.shipcast.models.growth;

import dev.shipcast.models.Counts;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * What a model is fitted to.
 *
 * @param counts the failures by interval
 * @param exact whether the failures of each interval occurred exactly at its end, as with recorded failure times
 */
public record Failures(Counts counts, boolean exact) {
    /** Refuses a history without failures. */
    public Failures {
        if (counts.total() == 0) {
            throw new IllegalArgumentException("a model needs at least one failure");
        }
    }

    /**
     * Returns the Laplace trend statistic: the mean failure time less the middle of the history, in standard errors. At a
     * constant rate it is standard normal; below −1.96 the rate is falling. It is 0 where nothing can be told.
     */
    public double laplace() {
        double length = counts.length();
        double sum = 0;
        double withinIntervals = 0;
        for (int interval = 0; interval < counts.size(); interval++) {
            double width = (counts.end(interval) - counts.start(interval)) / length;
            sum += counts.count(interval) * (counts.end(interval) / length - (exact ? 0 : width / 2));
            withinIntervals += exact ? 0 : width * width * width;
        }
        // A failure that ends the observation is not free to fall anywhere.
        int fixed = exact && counts.count(counts.size() - 1) > 0 ? 1 : 0;
        double free = (double) counts.total() - fixed;
        double variance = free * (1 - withinIntervals) / 12;
        return variance > 1e-12 ? (sum - fixed - free / 2) / Math.sqrt(variance) : 0;
    }

    /** Returns what a log likelihood in observed lengths and without factorials lacks. */
    double logLikelihoodOffset() {
        double offset = exact ? -counts.total() * FastMath.log(counts.length()) : 0;
        for (int interval = 0; !exact && interval < counts.size(); interval++) {
            offset -= Gamma.logGamma(counts.count(interval) + 1.0);
        }
        return offset;
    }
}
