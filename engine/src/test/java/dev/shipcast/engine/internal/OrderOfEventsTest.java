package dev.shipcast.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.engine.internal.counting.ReleaseBy;
import dev.shipcast.engine.internal.policy.EngineSettings;
import dev.shipcast.engine.support.TestEngine;
import dev.shipcast.engine.support.TestSettings;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.SourceState;
import dev.shipcast.schemas.support.Events;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.specific.SpecificRecordBase;

class OrderOfEventsTest {
    /** Few ids, times and spellings, so that ties, moves, duplicates and deletions all meet. */
    private static DefectEvent snapshot(Random random) {
        int id = random.nextInt(60);
        DefectEvent event = Events.open(
                "D-" + id, List.of("core", "Core", "ui", "U I", "db").get(random.nextInt(5)), id * id / 60.0);
        event.setUpdatedAt(Events.day(60 + random.nextInt(3)));
        event.setVersions(List.of(id < 30 ? "1.0" : "2.0"));
        event.setDeleted(random.nextInt(12) == 0);
        event.setReopenedAt(random.nextBoolean() ? null : Collections.nCopies(random.nextInt(3), Events.day(60)));
        event.setCausedBy(random.nextBoolean() ? null : Collections.nCopies(random.nextInt(2), "D-1"));
        if (random.nextBoolean()) {
            Events.close(event, random.nextInt(4) == 0 ? "Duplicate" : "Fixed", event.getUpdatedAt());
        }
        return event;
    }

    @Property(tries = 40, seed = "20261218")
    void shufflingRepeatingAndRestartingNeverChangeTheFinalForecast(@ForAll long seed, @ForAll boolean byVersion) {
        Random random = new Random(seed);
        EngineSettings settings = TestSettings.releaseBy(byVersion ? ReleaseBy.VERSION : ReleaseBy.NONE);
        List<SpecificRecordBase> events = new ArrayList<>(
                Stream.generate(() -> snapshot(random)).limit(200).toList());
        events.add(Events.heartbeat("jira", SourceState.LIVE, 63));
        events.add(Events.heartbeat("jira", SourceState.LIVE, 70));
        TestEngine inOrder = new TestEngine().restart(settings).send(events);
        inOrder.on(70);

        events.addAll(events.stream().filter(event -> random.nextBoolean()).toList());
        Collections.shuffle(events, random);
        TestEngine shuffled = new TestEngine().restart(settings);
        for (SpecificRecordBase event : events) {
            shuffled.send(event);
            if (random.nextInt(25) == 0) {
                shuffled.engine.refresh(
                        Events.day(70), new TimeBudget(random::nextBoolean, random::nextBoolean, () -> false));
            }
            if (random.nextInt(100) == 0) {
                shuffled.restart(settings);
            }
        }
        shuffled.on(70);

        assertThat(inOrder.view.document().modules()).hasSizeGreaterThanOrEqualTo(3);
        assertThat(shuffled.view.document()).isEqualTo(inOrder.view.document());
    }
}
