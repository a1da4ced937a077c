package dev.shipcast.schemas.support;

import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.Heartbeat;
import dev.shipcast.schemas.ReleaseCalendar;
import dev.shipcast.schemas.ReleaseDates;
import dev.shipcast.schemas.Signal;
import dev.shipcast.schemas.SourceState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A seeded project of any size that ships a version every 120 days: three have shipped, and the fourth is 60 days off.
 * Defects come at a steady rate, spread evenly over modules. Seven in ten affect the newest release of their day, one the
 * release before, and two the coming one. A defect is fixed after 10 days on average, but one in twenty never is.
 *
 * @param end when its history ends
 */
public record LivingProduct(String project, int defects, int modules, Instant end) {
    public static final int VERSIONS = 4;
    private static final int CYCLE = 120;
    private static final int DAYS = VERSIONS * CYCLE - CYCLE / 2;

    /** Returns a defect as it stands at the end. */
    public DefectEvent defect(int index) {
        SplittableRandom random = new SplittableRandom(31L * index + ((long) project.hashCode() << 32));
        double day = (index + 0.5) / defects * DAYS;
        int draw = random.nextInt(10);
        int version = Math.max(1, (int) (day / CYCLE) + (draw < 7 ? 0 : draw < 8 ? -1 : 1));
        DefectEvent defect = report(index, random.nextInt(modules), version, at(day));
        defect.setSeverity(
                List.of("Minor", "Major", "Major", "Major", "Critical").get(random.nextInt(5)));
        double closed = day - 10 * Math.log(1 - random.nextDouble());
        if (random.nextInt(20) > 0 && closed < DAYS) {
            Events.close(defect, "Fixed", at(closed));
            defect.setMilestone(name(Math.min(VERSIONS, (int) (closed / CYCLE) + 1)));
        }
        return defect;
    }

    /** Returns one of the defects that are open at the end, fixed at a later moment. */
    public DefectEvent fix(Random random, Instant at) {
        DefectEvent open = Stream.generate(() -> defect(random.nextInt(defects)))
                .filter(defect -> !defect.getClosed())
                .findFirst()
                .orElseThrow();
        open.setMilestone(name(VERSIONS));
        return Events.close(open, "Fixed", at);
    }

    /** Returns an open defect against a version, which counts from 1. */
    public DefectEvent report(int number, int module, int version, Instant at) {
        DefectEvent defect = new DefectEvent();
        defect.setProject(project);
        defect.setId(project + "-" + number);
        defect.setTracker("jira");
        defect.setType("Bug");
        defect.setSeverity("Major");
        defect.setCreatedAt(at);
        defect.setUpdatedAt(at);
        defect.setComponents(List.of("module-" + module));
        defect.setLabels(List.of());
        defect.setVersions(List.of(name(version)));
        return defect;
    }

    public List<DefectEvent> between(int from, int to) {
        return IntStream.range(from, to).mapToObj(this::defect).toList();
    }

    public ReleaseCalendar calendar() {
        return new ReleaseCalendar(
                project,
                "tracker",
                true,
                end,
                IntStream.rangeClosed(1, VERSIONS)
                        .mapToObj(version -> {
                            LocalDate day = LocalDate.ofInstant(at(version * CYCLE), ZoneOffset.UTC);
                            return new ReleaseDates(
                                    name(version), day, version < VERSIONS ? day : null, version < VERSIONS);
                        })
                        .toList());
    }

    /** Returns its poller's heartbeat. */
    public Heartbeat heartbeat(SourceState state, Instant completeUpTo, Instant sentAt) {
        return new Heartbeat(project, "tracker", Signal.TRACKER, state, completeUpTo, sentAt);
    }

    /** Writes the defects as a Jira export. */
    public Path csv(Path folder) throws IOException {
        return JiraExport.write(folder.resolve(project + ".csv"), defects, this::defect, true);
    }

    /** Writes the versions as a table of releases. */
    public Path releases(Path folder) throws IOException {
        StringBuilder table = new StringBuilder("project,version,released,planned\n");
        for (ReleaseDates version : calendar().getReleases()) {
            table.append("%s,%s,%s,%s\n"
                    .formatted(
                            project,
                            version.getName(),
                            Objects.toString(version.getReleased(), ""),
                            version.getPlanned()));
        }
        return Files.writeString(folder.resolve(project + "-releases.csv"), table);
    }

    private static String name(int version) {
        return version + ".0";
    }

    private Instant at(double day) {
        return end.minusSeconds(Math.round((DAYS - day) * 86_400));
    }
}
