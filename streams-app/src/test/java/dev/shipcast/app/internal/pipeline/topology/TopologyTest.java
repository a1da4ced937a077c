package dev.shipcast.app.internal.pipeline.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.app.support.TestTopology;
import dev.shipcast.schemas.Check;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.ReleaseForecast;
import dev.shipcast.schemas.SourceState;
import dev.shipcast.schemas.Verdict;
import dev.shipcast.schemas.internal.Correction;
import dev.shipcast.schemas.internal.CorrectionKind;
import dev.shipcast.schemas.support.Events;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopologyTest {
    private TestTopology topology;

    @BeforeEach
    void start(@TempDir Path folder) {
        topology = new TestTopology(folder);
    }

    @AfterEach
    void stop() {
        topology.close();
    }

    private ReleaseForecast release() {
        return topology.settle().release("p", "all").orElseThrow();
    }

    private byte[] defect(Consumer<DefectEvent> change) {
        DefectEvent defect = Events.open("1", "m", 5);
        change.accept(defect);
        return topology.wire.encode("shipcast.defects", defect);
    }

    @Test
    void badRecordsBecomeDeadLettersWithTheirBytesAndCause() {
        Map<String, byte[]> bad = new LinkedHashMap<>();
        bad.put("wire format", "{\"json\": true}".getBytes(UTF_8));
        bad.put("no schema with the id 999", new byte[] {0, 0, 0, 3, (byte) 0xE7, 2});
        bad.put("cut off", Arrays.copyOf(defect(event -> {}), 12));
        bad.put(
                "not a DefectEvent",
                topology.wire.encode("shipcast.heartbeats", Events.heartbeat("s", SourceState.LIVE, 1)));
        bad.put("in the future", defect(event -> event.setUpdatedAt(Instant.parse("9999-01-01T00:00:00Z"))));
        bad.put("before createdAt", defect(event -> event.setClosedAt(Events.day(4))));
        bad.put("before 1971", defect(event -> event.setCreatedAt(Instant.ofEpochMilli(1_767_225_600L))));
        bad.put("no value", null);
        bad.values().forEach(value -> topology.send("shipcast.defects", "key", value));
        topology.send(List.of(Events.open("good", "m", 1)));

        assertThat(release().getFound()).isEqualTo(1);
        assertThat(topology.read("shipcast.dead-letters")).zipSatisfy(bad.entrySet(), (letter, expected) -> {
            assertThat(new String(letter.headers().lastHeader("shipcast.cause").value(), UTF_8))
                    .contains(expected.getKey());
            assertThat(letter.value()).isEqualTo(expected.getValue());
            assertThat(letter.key()).isEqualTo("key");
        });
    }

    @Test
    void aDeadLetterWithholdsReadyFromTheProjectThatItOrItsKeyNames() {
        topology.clock.set(Events.day(150));
        topology.send("shipcast.policies", "p/*", new byte[] {1});
        topology.send("shipcast.defects", "other", new byte[] {1});
        topology.send("shipcast.defects", "any", defect(event -> event.setClosedAt(Events.day(4))));
        topology.send(Events.converging("m"));
        topology.send(List.of(Events.heartbeat("jira", SourceState.LIVE, 150)));
        assertThat(release().getVerdict()).isEqualTo(Verdict.UNKNOWN);
        assertThat(release().getChecks()).flatExtracting(Check::getItems).containsExactly("1", "policies-0+0");
        assertThat(topology.view.statuses()).hasSize(1);

        topology.send(List.of(
                Events.closed("1", "m", 5, "Fixed", 6),
                new Correction("p", CorrectionKind.GAP, "policies-0+0", Events.day(150), Map.of())));
        assertThat(release().getVerdict()).isEqualTo(Verdict.READY);
    }

    @Test
    void aRecordKeyedByItsIdThatCannotBeDecodedWithholdsReadyFromTheProjectInItsBytes() {
        topology.clock.set(Events.day(150));
        topology.send(Events.converging("m"));
        topology.send(List.of(Events.heartbeat("jira", SourceState.LIVE, 150)));
        topology.send("shipcast.defects", "X-1", "{\"project\": \"other\"}".getBytes(UTF_8));
        assertThat(release().getVerdict()).isEqualTo(Verdict.READY);

        byte[] ofUnknownSchema = defect(event -> event.setSeverity("Blocker"));
        ofUnknownSchema[2] = 1;
        topology.send("shipcast.defects", "1", ofUnknownSchema);
        assertThat(release().getVerdict()).isEqualTo(Verdict.UNKNOWN);
        assertThat(release().getChecks())
                .flatExtracting(Check::getItems)
                .containsExactly("defects-0+" + (Events.converging("m").size() + 1));
        assertThat(topology.read("shipcast.dead-letters")).hasSize(2);
        assertThat(topology.view.statuses()).hasSize(1);
    }

    @Test
    void aHeartbeatWaitsForTheEventsBeforeIt() {
        topology.clock.set(Events.day(150));
        topology.inputsProcessed.set(false);
        topology.send(Events.converging("m"));
        topology.send(List.of(Events.heartbeat("jira", SourceState.LIVE, 150)));
        assertThat(release().getVerdict()).isEqualTo(Verdict.UNKNOWN);

        topology.inputsProcessed.set(true);
        assertThat(release().getVerdict()).isEqualTo(Verdict.READY);
    }

    @Test
    void aPolicyAndItsTombstoneTakeEffectAtOnce() {
        topology.send(List.of(Events.open("1", "m", 1), Events.policy("{'target': 42}")));
        assertThat(release().getTarget()).isEqualTo(42);
        topology.send("shipcast.policies", "p/*", null);
        assertThat(release().getTarget()).isEqualTo(5);
    }
}
