package dev.shipcast.models.growth;

import dev.shipcast.models.Counts;
import dev.shipcast.models.Range;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * One model fitted to one history by maximum likelihood. Immutable. Times and rates are in the history's unit.
 *
 * <p>Often the likelihood has no interior maximum: without growth it rises for ever towards infinitely many defects. Such
 * a fit has not converged. It has the log likelihood that the search approached, and no parameters.
 */
public final class GrowthFit {
    /** A peak at more than this many times the defects found is one only in name. */
    private static final double LARGEST_TOTAL = 1_000;

    private static final double LARGEST_COUNT = 1e12;

    private final GrowthModel model;
    private final Failures failures;
    private final Likelihood likelihood;
    private final double[] point;
    private final double logLikelihood;
    private final boolean converged;
    private final int evaluations;

    private GrowthFit(GrowthModel model, Failures failures, double @Nullable [] start) {
        this.model = model;
        this.failures = failures;
        this.likelihood = Likelihood.of(model, failures);
        Search search = new Search(likelihood);
        this.point = start == null ? search.cold() : search.warm(start);
        this.evaluations = search.evaluations();
        this.logLikelihood = search.value(point) + failures.logLikelihoodOffset();
        Map<String, Double> parameters = likelihood.parameters(point, 1);
        double total = parameters.getOrDefault("a", parameters.getOrDefault("N", 0.0));
        this.converged = total < LARGEST_TOTAL * (double) failures.counts().total()
                && parameters.values().stream().allMatch(value -> Math.abs(value) < 1e100)
                && search.isPeak(point);
    }

    /** Fits a model. */
    public static GrowthFit of(GrowthModel model, Failures failures) {
        return new GrowthFit(model, failures, null);
    }

    /** Fits the same model to a history that has changed a little, starting from this fit where that finds a peak. */
    public GrowthFit refit(Failures changed) {
        GrowthFit warm = converged && changed.exact() == failures.exact() ? new GrowthFit(model, changed, point) : null;
        return warm != null && warm.converged ? warm : of(model, changed);
    }

    /** Returns the model. */
    public GrowthModel model() {
        return model;
    }

    /** Returns whether the likelihood has an interior maximum. */
    public boolean converged() {
        return converged;
    }

    /** Returns the log likelihood, for counts with its −ln(n!) terms. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** Returns whether the log likelihood can be compared with other models'. The geometric model's on counts cannot. */
    public boolean comparable() {
        return model != GrowthModel.GEOMETRIC || failures.exact();
    }

    /** Returns 2k − 2·ln L, for k parameters. */
    public double aic() {
        return 2 * parameterCount() - 2 * logLikelihood;
    }

    /** Returns k·ln n − 2·ln L, for n intervals, or n failures at exact times. */
    public double bic() {
        return parameterCount()
                        * FastMath.log((double)
                                (failures.exact()
                                        ? failures.counts().total()
                                        : failures.counts().size()))
                - 2 * logLikelihood;
    }

    /** Returns the parameters by name; none unless it has converged. */
    public Map<String, Double> parameters() {
        return converged ? new TreeMap<>(likelihood.parameters(point, 1)) : Map.of();
    }

    /** Returns the 90 % intervals of the parameters that have one. The middle of each range is the estimate. */
    public Map<String, Range> intervals() {
        return converged ? Intervals.of(likelihood, point, failures.counts().total()) : Map.of();
    }

    /** Returns the failures that the curve expects between two times from the start, at most 10¹². */
    public double expected(double from, double to) {
        double expected = likelihood.expected(
                point, from / failures.counts().length(), to / failures.counts().length());
        return expected < LARGEST_COUNT ? expected : LARGEST_COUNT;
    }

    /** Returns the failure intensity at the end of the history, if it has converged. */
    public OptionalDouble intensity() {
        return ifConverged(likelihood.intensity(point) / failures.counts().length());
    }

    /** Returns the mean time to the next failure at that intensity. */
    public OptionalDouble meanTimeToFailure() {
        return ifConverged(failures.counts().length() / likelihood.intensity(point));
    }

    /** Returns the probability of no failure in a mission time after the end of the history. */
    public OptionalDouble reliability(double mission) {
        if (!(mission >= 0 && Double.isFinite(mission))) {
            throw new IllegalArgumentException("the mission time must be at least 0, but is " + mission);
        }
        return ifConverged(FastMath.exp(
                -likelihood.hazardAhead(point, mission / failures.counts().length())));
    }

    /**
     * Returns the p-value of Pearson's chi-squared test, on intervals merged until each expects five failures and a
     * twentieth of all. Under 0.05 the model does not describe the history. There is none if too few intervals remain.
     */
    public OptionalDouble goodnessOfFit() {
        Counts counts = failures.counts();
        double least = Math.max(5, (double) counts.total() / 20);
        double statistic = 0;
        int cells = 0;
        int first = 0;
        for (int last = 0; last < counts.size(); last++) {
            double expected = expected(counts.start(first), counts.end(last));
            if (last == counts.size() - 1
                    || (expected >= least && expected(counts.end(last), counts.length()) >= least)) {
                double observed = (double) (counts.cumulative(last) - counts.cumulative(first) + counts.count(first));
                statistic += (observed - expected) * (observed - expected) / expected;
                cells++;
                first = last + 1;
            }
        }
        return cells > parameterCount() && Double.isFinite(statistic)
                ? ifConverged(Gamma.regularizedGammaQ((cells - parameterCount()) / 2.0, statistic / 2))
                : OptionalDouble.empty();
    }

    /** Returns how often the climb evaluated the likelihood. */
    int evaluations() {
        return evaluations;
    }

    private int parameterCount() {
        return likelihood.parameters(point, 1).size();
    }

    private OptionalDouble ifConverged(double value) {
        return converged && value < 1e100 ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
