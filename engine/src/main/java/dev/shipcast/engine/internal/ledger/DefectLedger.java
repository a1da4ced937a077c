package dev.shipcast.engine.internal.ledger;

import dev.shipcast.engine.internal.counting.Counting;
import dev.shipcast.engine.internal.policy.ProjectSettings;
import dev.shipcast.engine.internal.state.ByteStore;
import dev.shipcast.engine.internal.state.Keys;
import dev.shipcast.engine.internal.state.StateCodec;
import dev.shipcast.engine.internal.tally.DailySums;
import dev.shipcast.engine.internal.tally.DefectDay;
import dev.shipcast.engine.internal.tally.Tally;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.internal.LedgerEntry;
import java.time.Duration;
import java.util.Arrays;

/** Keeps the newest state of each item of a project, and passes each change on to the tally as a difference. */
public final class DefectLedger {
    private static final StateCodec<LedgerEntry> ENTRIES = StateCodec.of(new LedgerEntry());

    private final ByteStore store;
    private final String project;
    private final ProjectSettings settings;
    private final Tally tally;
    private final KnownKeys known = new KnownKeys();

    /** Opens a project's ledger. Its items are counted into the tally, under the settings of this run. */
    public DefectLedger(ByteStore store, String project, ProjectSettings settings, Tally tally) {
        this.store = store;
        this.project = project;
        this.settings = settings;
        this.tally = tally;
        store.scan(Keys.under(project), (key, bytes) -> {
            known.add(key);
            book(ENTRIES.decode(bytes).getNewest(), 1);
        });
    }

    /** Takes in a snapshot. */
    public void apply(DefectEvent event) {
        String key = Keys.of(project, event.getTracker(), event.getId());
        byte[] stored = known.add(key) ? null : store.get(key);
        LedgerEntry before = stored == null ? null : ENTRIES.decode(stored);
        LedgerEntry after =
                before == null ? SnapshotMerge.first(event) : SnapshotMerge.merge(before, SnapshotMerge.first(event));
        byte[] bytes = ENTRIES.encode(after);
        if (Arrays.equals(bytes, stored)) {
            return;
        }
        store.put(key, bytes);
        book(after.getNewest(), 1);
        if (before != null) {
            book(before.getNewest(), -1);
        }
    }

    private void book(DefectEvent defect, int sign) {
        Counting counting = settings.counting().count(defect);
        if (!defect.getDeleted() && counting.leftOutBecause() == null) {
            tally.add(
                    settings.releaseBy().of(defect),
                    counting.module(),
                    DailySums.dayOf(defect.getCreatedAt()),
                    contribution(defect, counting),
                    sign);
        }
    }

    private static DefectDay contribution(DefectEvent defect, Counting counting) {
        boolean history = defect.getReopenedAt() != null;
        boolean links = defect.getCausedBy() != null;
        boolean timed = counting.fixed() && defect.getClosedAt() != null;
        int reopens = history ? defect.getReopenedAt().size() : 0;
        long attempts = reopens + one(counting.fixed());
        return new DefectDay(
                1,
                one(!defect.getClosed()),
                one(!defect.getClosed() && counting.severe()),
                counting.weight(),
                one(history),
                history ? attempts : 0,
                reopens,
                one(links),
                links ? attempts : 0,
                one(links && !defect.getCausedBy().isEmpty()),
                one(timed),
                timed
                        ? Duration.between(defect.getCreatedAt(), defect.getClosedAt())
                                .toMinutes()
                        : 0);
    }

    private static long one(boolean holds) {
        return holds ? 1 : 0;
    }
}
