package dev.shipcast.engine.internal.ledger;

import dev.shipcast.engine.internal.counting.Counting;
import dev.shipcast.engine.internal.counting.ReleaseBy;
import dev.shipcast.engine.internal.policy.ProjectSettings;
import dev.shipcast.engine.internal.state.ByteStore;
import dev.shipcast.engine.internal.state.StateCodec;
import dev.shipcast.engine.internal.tally.DailySums;
import dev.shipcast.engine.internal.tally.DefectDay;
import dev.shipcast.engine.internal.tally.Tally;
import dev.shipcast.engine.internal.tally.VersionTally;
import dev.shipcast.models.internal.backlog.Spell;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.internal.Keys;
import dev.shipcast.schemas.internal.LedgerEntry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
            book(key, ENTRIES.decode(bytes).getNewest(), 1);
        });
    }

    /** Returns the newest state of each item. */
    public List<DefectEvent> all() {
        List<DefectEvent> items = new ArrayList<>();
        store.scan(
                Keys.under(project),
                (key, bytes) -> items.add(ENTRIES.decode(bytes).getNewest()));
        return items;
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
        if (before != null) {
            book(key, before.getNewest(), -1);
        }
        book(key, after.getNewest(), 1);
    }

    private void book(String key, DefectEvent defect, int sign) {
        Counting counting = settings.counting().count(defect);
        boolean counts = counting.leftOutBecause() == null;
        if (!counts && !counting.isDismissed()) {
            return;
        }
        Instant closedAt = closedAt(defect);
        int found = DailySums.dayOf(defect.getCreatedAt());
        int closed = !defect.getClosed() ? Spell.OPEN : closedAt == null ? found : DailySums.dayOf(closedAt);
        Spell spell = new Spell(found, closed, counting.severe(), sign);
        // A defect that is dismissed leaves the backlog too, so it tells how fast that shrinks.
        if (!defect.getClosed() || closedAt != null) {
            tally.closings().add(spell);
        } else {
            tally.closings().addUntimed(sign);
        }
        if (counts) {
            DefectDay contribution = contribution(defect, counting);
            for (String release : settings.releaseBy().of(defect)) {
                tally.add(release, counting.module(), found, contribution, sign);
            }
        }
        if (counts && settings.releaseBy() != ReleaseBy.NONE) {
            VersionTally.Naming naming =
                    new VersionTally.Naming(defect.getId(), ReleaseBy.affected(defect), ReleaseBy.fixedIn(defect));
            tally.versions().add(key, naming, spell, counting.fixed() && closedAt != null);
        }
    }

    /** Where the source gives no closing time, the last change stands in for it, if the source gives that. */
    private static @Nullable Instant closedAt(DefectEvent defect) {
        if (defect.getClosedAt() != null) {
            return defect.getClosedAt();
        }
        return defect.getUpdatedAt().isAfter(defect.getCreatedAt()) ? defect.getUpdatedAt() : null;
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
                        : 0,
                one(counting.severe()));
    }

    private static long one(boolean holds) {
        return holds ? 1 : 0;
    }
}
