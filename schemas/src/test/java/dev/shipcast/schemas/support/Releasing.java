package dev.shipcast.schemas.support;

import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.ReleaseCalendar;
import dev.shipcast.schemas.ReleaseDates;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A simulated team that tests each release of the project {@code p} for {@link #TEST_DAYS} days, every {@link #CYCLE}
 * days. Each defect is found after an exponential time with a mean of 20 days, before or after its release ships, and
 * is fixed within two days.
 */
public final class Releasing {
    public static final int CYCLE = 120;
    public static final int TEST_DAYS = 90;

    private Releasing() {}

    /** Returns the name of a release, counted from 0. */
    public static String name(int release) {
        return "1." + release + ".0";
    }

    /** Returns the defects of a release as they end up. One found after it has shipped is fixed in the next. */
    public static List<DefectEvent> defects(int release, int count, Random random) {
        List<DefectEvent> defects = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            double found = -20 * Math.log(1 - random.nextDouble());
            double day = CYCLE * release + found;
            DefectEvent defect =
                    Events.closed(release + "-" + index, "m" + index % 3, day, "Fixed", day + 2 * random.nextDouble());
            defect.setSeverity(index % 10 == 0 ? "Blocker" : "Major");
            defect.setVersions(List.of(name(release)));
            defect.setFixVersions(List.of(name(found < TEST_DAYS - 2 ? release : release + 1)));
            defects.add(defect);
        }
        return defects;
    }

    /** Returns the defects of the first releases, each with 160 to 240. */
    public static List<DefectEvent> history(int releases, Random random) {
        return IntStream.range(0, releases)
                .boxed()
                .flatMap(release -> defects(release, 160 + random.nextInt(81), random).stream())
                .toList();
    }

    /** Returns the calendar in which so many have shipped, and the next is planned. */
    public static ReleaseCalendar calendar(int shipped) {
        List<ReleaseDates> releases = IntStream.rangeClosed(0, shipped)
                .mapToObj(release -> {
                    LocalDate day = Events.date(CYCLE * release + TEST_DAYS);
                    return new ReleaseDates(name(release), day, release < shipped ? day : null, release < shipped);
                })
                .toList();
        return new ReleaseCalendar("p", "file", false, Events.START, releases);
    }

    /** Returns the defects that changed after one day and up to another, as they stood then. */
    public static List<DefectEvent> changes(List<DefectEvent> defects, double after, double upTo) {
        Instant end = Events.day(upTo);
        return defects.stream()
                .filter(defect -> !defect.getCreatedAt().isAfter(end)
                        && defect.getUpdatedAt().isAfter(Events.day(after)))
                .map(defect -> !defect.getUpdatedAt().isAfter(end)
                        ? defect
                        : DefectEvent.newBuilder(defect)
                                .setClosed(false)
                                .setClosedAt(null)
                                .setResolution(null)
                                .setUpdatedAt(defect.getCreatedAt())
                                .build())
                .toList();
    }
}
