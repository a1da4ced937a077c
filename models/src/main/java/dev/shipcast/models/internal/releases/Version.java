package dev.shipcast.models.internal.releases;

/**
 * The history of one version. Days count from 1970-01-01.
 *
 * @param label its name as it is written
 * @param name what that name says
 * @param reports the defects reported against it
 * @param fixes the defects fixed for it, by the day they were closed
 * @param shipped the day it shipped; {@link #UNSHIPPED} if it has not
 * @param inferred whether that day is inferred
 */
public record Version(String label, VersionName name, Days reports, Days fixes, int shipped, boolean inferred) {
    /** The day of a version that has not shipped: later than any other. */
    public static final int UNSHIPPED = 1_000_000_000;

    /** Returns whether it has shipped. */
    public boolean hasShipped() {
        return shipped != UNSHIPPED;
    }

    /** Returns the same version with a day of shipping. */
    public Version shippedOn(int day, boolean isInferred) {
        return new Version(label, name, reports, fixes, day, isInferred);
    }

    /** Returns the same version with other reports. */
    public Version withReports(Days others) {
        return new Version(label, name, others, fixes, shipped, inferred);
    }

    /** Returns the defects reported in its first year, as far as that lies before a day. */
    public long firstYear(int today) {
        return reports.between(shipped, Math.min(today, shipped + ReportAges.YEAR));
    }
}
