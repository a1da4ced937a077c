package dev.shipcast.engine.internal.tally;

/**
 * Sums over defects, each booked on the day it was found. The order of the components is the stored format: append only.
 *
 * @param found the defects
 * @param open those not closed
 * @param openSevere the open blockers and critical ones
 * @param weighted the sum of their severity weights
 * @param withHistory those whose source says when they were reopened
 * @param fixAttempts among those, the fixes that stand plus the fixes that were reopened
 * @param reopens the fixes that were reopened
 * @param withLinks those whose source says what caused them
 * @param linkedFixes among those, the fixes that stand plus the fixes that were reopened
 * @param caused those marked as caused by another fix
 * @param timedFixes the standing fixes with a known closing time
 * @param fixMinutes the minutes from report to closing of those
 */
public record DefectDay(
        long found,
        long open,
        long openSevere,
        long weighted,
        long withHistory,
        long fixAttempts,
        long reopens,
        long withLinks,
        long linkedFixes,
        long caused,
        long timedFixes,
        long fixMinutes) {
    static final int WIDTH = 12;

    /** Returns the sums in a row of a {@link DayTable}. */
    public static DefectDay fromArray(long[] row) {
        return new DefectDay(
                row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9], row[10], row[11]);
    }

    long[] toArray() {
        return new long[] {
            found,
            open,
            openSevere,
            weighted,
            withHistory,
            fixAttempts,
            reopens,
            withLinks,
            linkedFixes,
            caused,
            timedFixes,
            fixMinutes
        };
    }
}
