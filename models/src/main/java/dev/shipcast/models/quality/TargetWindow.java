package dev.shipcast.models.quality;

import dev.shipcast.models.Moments;
import dev.shipcast.models.internal.Require;

/**
 * When only a target number of errors is left, in the gap law's unit of time.
 *
 * @param time the moments for the estimated number of errors
 * @param earliest the mean for the fewest errors less 1.96 standard deviations, and at least 0
 * @param latest the mean for the most errors plus 1.96 standard deviations
 */
public record TargetWindow(Moments time, double earliest, double latest) {
    private static final int MOST_ERRORS = 10_000_000;

    /** Returns the window for an estimate of the errors and the bounds of that estimate. */
    public static TargetWindow of(GapLaw law, int fewest, int errors, int most, int target) {
        Require.count("errors", errors, MOST_ERRORS);
        Require.count("target", target, MOST_ERRORS);
        Require.that(
                fewest >= 0 && fewest <= errors && errors <= most && most <= 2 * MOST_ERRORS,
                "the bounds of the errors",
                "around " + errors + " and not negative",
                fewest + " to " + most);
        Moments best = time(law, fewest, target);
        Moments worst = time(law, most, target);
        return new TargetWindow(
                time(law, errors, target),
                Math.max(0, best.mean() - 1.96 * Math.sqrt(best.variance())),
                worst.mean() + 1.96 * Math.sqrt(worst.variance()));
    }

    /** The gaps are independent, so their means and variances add up. */
    private static Moments time(GapLaw law, int errors, int target) {
        int gaps = Math.max(0, errors - target);
        if (!(law instanceof GapLaw.JelinskiMoranda)) {
            return new Moments(
                    gaps * law.gap(errors).mean(), gaps * law.gap(errors).variance());
        }
        double mean = 0;
        double variance = 0;
        for (int left = errors; left > target; left--) {
            mean += 1.0 / left;
            variance += 1 / ((double) left * left);
        }
        return new Moments(mean * law.gap(1).mean(), variance * law.gap(1).variance());
    }
}
