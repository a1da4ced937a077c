package dev.shipcast.models.internal.releases;

import java.util.List;
import java.util.OptionalInt;

/**
 * Infers from the fixes whether a version has shipped, and when.
 *
 * <p>It shipped the day after the end of its run of fixes: the fix at three quarters, and each later one that follows
 * within two weeks. Later stragglers are tidying up. It has shipped at all only if the work has moved on since, so a
 * version that is merely quiet stays unshipped.
 */
public final class ShipDays {
    private static final int LONGEST_PAUSE = 14;
    private static final int QUIET_DAYS = 21;
    private static final int FORGOTTEN_DAYS = 365;

    /** So many fixes for later versions show that the work has moved on, and so many reports that it is in use. */
    private static final int FIXES_ELSEWHERE = 3;

    private static final int REPORTS_IN_USE = 5;

    private ShipDays() {}

    /** Returns the day on which a version shipped, given that it has; nothing if no defect names it. */
    public static OptionalInt day(Version version) {
        Days fixes = version.fixes();
        Days reports = version.reports();
        if (fixes.total() == 0) {
            // Too early a day makes later versions look worse, and too late a day makes them look better.
            return reports.total() == 0 ? OptionalInt.empty() : OptionalInt.of(reports.dayOf(reports.total() / 10));
        }
        int last = fixes.dayOf((3 * fixes.total() - 1) / 4);
        while (fixes.between(last + 1, last + 1 + LONGEST_PAUSE) > 0) {
            last = fixes.dayOf(fixes.before(last + 1 + LONGEST_PAUSE) - 1);
        }
        return OptionalInt.of(last + 1);
    }

    /** Returns the day on which one of a project's versions shipped, or nothing if it seems not to have by today. */
    public static OptionalInt infer(Version version, List<Version> all, int today) {
        OptionalInt day = day(version);
        return day.isPresent() && day.getAsInt() <= today && hasShipped(version, day.getAsInt(), all, today)
                ? day
                : OptionalInt.empty();
    }

    private static boolean hasShipped(Version version, int day, List<Version> all, int today) {
        boolean fixed = version.fixes().total() > 0;
        if (fixed && today - day >= FORGOTTEN_DAYS && version.fixes().from(today - FORGOTTEN_DAYS) == 0) {
            return true;
        }
        long inLine = 0;
        long anywhere = 0;
        for (Version other : all) {
            if (succeeds(other, version)) {
                boolean sameLine = other.name().isSameLine(version.name());
                if (sameLine && other.hasShipped()) {
                    return true;
                }
                long work =
                        other.fixes().from(day) + (fixed ? 0 : other.reports().from(day));
                anywhere += work;
                inLine += sameLine ? work : 0;
            }
        }
        long stragglers = version.fixes().from(day);
        long needed = FIXES_ELSEWHERE * (1 + stragglers);
        // Where lines are not patched, the next line is the successor.
        boolean inUse = version.reports().from(day) >= REPORTS_IN_USE + 2 * stragglers
                || (fixed
                        && !version.name().isPatch()
                        && anywhere >= needed + version.fixes().total() / 4);
        return (today - day >= QUIET_DAYS && (inLine >= needed || (anywhere >= needed && inUse)))
                || (today - day >= FORGOTTEN_DAYS && anywhere >= FIXES_ELSEWHERE);
    }

    /** Names without numbers go by which began later. */
    private static boolean succeeds(Version other, Version version) {
        boolean unnumbered =
                version.name().numbers().isEmpty() && other.name().numbers().isEmpty();
        return unnumbered ? began(other) > began(version) : other.name().follows(version.name());
    }

    private static int began(Version version) {
        return Math.min(
                version.fixes().total() == 0
                        ? Version.UNSHIPPED
                        : version.fixes().dayOf(0),
                version.reports().total() == 0
                        ? Version.UNSHIPPED
                        : version.reports().dayOf(0));
    }
}
