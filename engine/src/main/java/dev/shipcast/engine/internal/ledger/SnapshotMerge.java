package dev.shipcast.engine.internal.ledger;

import dev.shipcast.engine.internal.state.StateCodec;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.internal.LedgerEntry;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Merges snapshots of one item. The merge is commutative, associative and idempotent, so neither the order of arrival
 * nor repeats can change the result.
 *
 * <p>The newest snapshot wins. Reopen history and links are merged on their own, because a newer snapshot from a webhook
 * often lacks what an older one from a poller carried.
 */
final class SnapshotMerge {
    private static final StateCodec<DefectEvent> EVENTS = StateCodec.of(new DefectEvent());

    /** Trackers count in seconds, and a bot can label and close in one. Of two snapshots with one time, a deletion wins,
     * then a closing at that very time, then the open one, then the one with more labels, then the one with more fix versions. */
    private static final Comparator<DefectEvent> NEWER = Comparator.comparing(DefectEvent::getUpdatedAt)
            .thenComparing(DefectEvent::getDeleted)
            .thenComparing(event -> event.getClosed() && event.getUpdatedAt().equals(event.getClosedAt()))
            .thenComparing(event -> !event.getClosed())
            .thenComparing(event -> event.getLabels().size())
            .thenComparing(event ->
                    event.getFixVersions() == null ? 0 : event.getFixVersions().size())
            .thenComparing(event -> EVENTS.encode(with(event, null, null)), Arrays::compare);

    private SnapshotMerge() {}

    static LedgerEntry first(DefectEvent event) {
        return new LedgerEntry(event, event.getCausedBy() == null ? null : event.getUpdatedAt());
    }

    static LedgerEntry merge(LedgerEntry one, LedgerEntry other) {
        DefectEvent newest =
                NEWER.compare(one.getNewest(), other.getNewest()) >= 0 ? one.getNewest() : other.getNewest();
        List<Instant> reopenedAt =
                longer(one.getNewest().getReopenedAt(), other.getNewest().getReopenedAt());
        int linkOrder =
                Objects.compare(one.getLinksAt(), other.getLinksAt(), Comparator.nullsFirst(Instant::compareTo));
        LedgerEntry linked = linkOrder >= 0 ? one : other;
        List<String> causedBy = linkOrder == 0
                ? longer(one.getNewest().getCausedBy(), other.getNewest().getCausedBy())
                : linked.getNewest().getCausedBy();
        return new LedgerEntry(with(newest, reopenedAt, causedBy), linked.getLinksAt());
    }

    private static <T> @Nullable List<T> longer(@Nullable List<T> one, @Nullable List<T> other) {
        if (one == null || other == null) {
            return one == null ? other : one;
        }
        int order = one.size() == other.size()
                ? List.copyOf(one).toString().compareTo(List.copyOf(other).toString())
                : one.size() - other.size();
        return order >= 0 ? one : other;
    }

    private static DefectEvent with(
            DefectEvent event, @Nullable List<Instant> reopenedAt, @Nullable List<String> causedBy) {
        DefectEvent copy = new DefectEvent();
        for (int field = 0; field < event.getSchema().getFields().size(); field++) {
            copy.put(field, event.get(field));
        }
        copy.setReopenedAt(reopenedAt);
        copy.setCausedBy(causedBy);
        return copy;
    }
}
