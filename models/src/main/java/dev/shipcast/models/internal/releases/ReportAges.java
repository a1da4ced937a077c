package dev.shipcast.models.internal.releases;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * When the reports against a shipped version come: by the age of d days, the share d/(d + h) of all there will be.
 *
 * @param halfway h, the age in days by which half have come
 */
public record ReportAges(double halfway) {
    /** The days in the year that forecasts are fitted to. */
    public static final int YEAR = 365;

    private static final int[] AGES = {0, 7, 14, 30, 60, 90, 180, YEAR};

    /** Reports against one release hang together, so they count as at most this many. */
    private static final double MOST_PER_RELEASE = 10;

    /** Returns the reports between two ages, as a share of those in the first year. */
    public double share(double from, double to) {
        return (to / (to + halfway) - from / (from + halfway)) * (YEAR + halfway) / YEAR;
    }

    /**
     * Returns a project's own timing, from the reports before a day. It is the posterior mean of ln h, under a prior
     * with these ages in the middle and a standard deviation of ln 2.
     */
    ReportAges adaptedTo(List<Version> releases, int today) {
        double[] scores = new double[19];
        for (int step = 0; step < scores.length; step++) {
            double doublings = doublings(step);
            ReportAges ages = new ReportAges(halfway * FastMath.pow(2, doublings));
            scores[step] = -doublings * doublings / 2
                    + releases.stream()
                            .mapToDouble(release -> ages.logLikelihood(release, today))
                            .sum();
        }
        double best = Arrays.stream(scores).max().orElseThrow();
        double weights = 0;
        double mean = 0;
        for (int step = 0; step < scores.length; step++) {
            double weight = FastMath.exp(scores[step] - best);
            weights += weight;
            mean += weight * doublings(step);
        }
        return new ReportAges(halfway * FastMath.pow(2, mean / weights));
    }

    /** Returns the logarithm of the chance that a release's reports so far fall on the ages that they do. */
    public double logLikelihood(Version release, int today) {
        int age = Math.min(YEAR, today - release.shipped());
        double sum = 0;
        for (int band = 1; band < AGES.length && AGES[band - 1] < age; band++) {
            int end = Math.min(age, AGES[band]);
            long reports = release.reports().between(release.shipped() + AGES[band - 1], release.shipped() + end);
            sum += reports == 0 ? 0 : (double) reports * FastMath.log(share(AGES[band - 1], end) / share(0, age));
        }
        return sum * MOST_PER_RELEASE / Math.max(MOST_PER_RELEASE, (double) release.firstYear(today));
    }

    private static double doublings(int step) {
        return (step - 12) / 2.0;
    }
}
