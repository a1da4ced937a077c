package dev.shipcast.engine.internal.ledger;

import dev.shipcast.engine.internal.state.ByteStore;
import dev.shipcast.engine.internal.state.StateCodec;
import dev.shipcast.engine.internal.state.StoredMap;
import dev.shipcast.schemas.Heartbeat;
import dev.shipcast.schemas.SourceState;
import dev.shipcast.schemas.internal.Keys;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The standing heartbeat of each source of one project. */
public final class HeartbeatLedger {
    private static final StateCodec<Heartbeat> HEARTBEATS = StateCodec.of(new Heartbeat());

    /** At one moment, a source's end of backfill follows its start, and its retirement follows both. */
    private static final Comparator<Heartbeat> LATER = Comparator.comparing(Heartbeat::getSentAt)
            .thenComparing(Heartbeat::getState)
            .thenComparing(Heartbeat::getSignal);

    private final StoredMap<Heartbeat> standing;

    /** Loads a project's sources. */
    public HeartbeatLedger(ByteStore store, String project) {
        standing = new StoredMap<>(store, Keys.under(project, "source"), HEARTBEATS);
    }

    /** Takes in a heartbeat. The newest gives the state; the furthest promise stands, since events are never lost. */
    public void apply(Heartbeat heartbeat) {
        Heartbeat before = standing.get(heartbeat.getSource());
        Heartbeat newest = before == null || LATER.compare(heartbeat, before) >= 0 ? heartbeat : before;
        Instant promised = Instant.EPOCH;
        if (heartbeat.getState() == SourceState.LIVE || heartbeat.getState() == SourceState.SNAPSHOT) {
            promised = Collections.min(List.of(heartbeat.getCompleteUpTo(), heartbeat.getSentAt()));
        }
        if (before != null && before.getCompleteUpTo().isAfter(promised)) {
            promised = before.getCompleteUpTo();
        }
        standing.put(
                heartbeat.getSource(),
                new Heartbeat(
                        newest.getProject(),
                        newest.getSource(),
                        newest.getSignal(),
                        newest.getState(),
                        promised,
                        newest.getSentAt()));
    }

    /** Returns the sources that are not retired, by name. One that has promised nothing is complete up to the epoch. */
    public List<Heartbeat> active() {
        return standing.all().values().stream()
                .filter(heartbeat -> heartbeat.getState() != SourceState.RETIRED)
                .toList();
    }
}
