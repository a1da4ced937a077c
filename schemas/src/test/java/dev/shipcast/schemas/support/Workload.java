package dev.shipcast.schemas.support;

import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.Heartbeat;
import dev.shipcast.schemas.Signal;
import dev.shipcast.schemas.SourceState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A seeded project of any size: defects in the order they were found over 180 days, at a falling rate, spread evenly over
 * modules. Nine in ten are fixed.
 */
public record Workload(String project, int defects, int modules) {
    public static final int DAYS = 180;

    public DefectEvent defect(int index) {
        SplittableRandom random = new SplittableRandom(index);
        double day = -Math.log(1 - (index + 0.5) / defects * (1 - Math.exp(-2))) * DAYS / 2;
        String severity = List.of("Minor", "Major", "Major", "Critical").get(random.nextInt(4));
        DefectEvent defect = Events.open(
                project + "-" + index, "module-" + (index < modules ? index : random.nextInt(modules)), day);
        defect.setProject(project);
        defect.setType("Bug");
        defect.setSeverity(severity);

        if (random.nextInt(10) > 0) {
            Events.close(defect, "Fixed", Events.day(Math.min(DAYS, day + random.nextDouble(5))));
        }
        return defect;
    }

    public List<DefectEvent> between(int from, int to) {
        return IntStream.range(from, to).mapToObj(this::defect).toList();
    }

    /** Returns the heartbeat that vouches for every defect. */
    public Heartbeat complete() {
        return new Heartbeat(
                project, "export", Signal.TRACKER, SourceState.SNAPSHOT, Events.day(DAYS), Events.day(DAYS));
    }

    /** Writes the defects as a Jira export. */
    public Path csv(Path folder) throws IOException {
        return JiraExport.write(folder.resolve(project + ".csv"), defects, this::defect, false);
    }
}
