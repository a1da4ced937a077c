package dev.shipcast.connectors.internal.text;

import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.internal.Names;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starts and completes a {@link DefectEvent} in the same way for every tracker. */
public final class Snapshot {
    private Snapshot() {}

    /** Returns an open item without any detail. Its project is empty if the source names none. */
    public static DefectEvent of(
            String tracker, @Nullable String project, String id, Instant createdAt, @Nullable Instant updatedAt) {
        Instant changed = updatedAt == null || updatedAt.isBefore(createdAt) ? createdAt : updatedAt;
        return new DefectEvent(
                project == null ? "" : project,
                id,
                tracker,
                createdAt,
                changed,
                false,
                null,
                false,
                null,
                null,
                null,
                List.of(),
                List.of(),
                List.of(),
                null,
                null,
                null);
    }

    /**
     * Marks an item as closed. An open item takes none of these values, since trackers leave them on reopened items.
     *
     * @param closedAt when; a time before the item's creation, as migrations between trackers leave, counts as unknown
     */
    public static void close(DefectEvent item, @Nullable String resolution, @Nullable Instant closedAt) {
        item.setClosed(true);
        item.setResolution(Words.meaningful(resolution));
        if (closedAt != null && !closedAt.isBefore(item.getCreatedAt())) {
            item.setClosedAt(closedAt);
            item.setUpdatedAt(closedAt.isAfter(item.getUpdatedAt()) ? closedAt : item.getUpdatedAt());
        }
    }

    /** Gives an item its fix versions, or its milestone. A placeholder such as {@code ---} is none. */
    public static void fixIn(DefectEvent item, List<String> versions) {
        List<String> named = versions.isEmpty()
                ? List.of()
                : versions.stream()
                        .filter(version -> Words.meaningful(version) != null)
                        .toList();
        item.setFixVersions(named);
        item.setMilestone(named.isEmpty() ? null : named.get(0));
    }

    /** Returns whether an item is closed, for trackers with a free choice of statuses. */
    public static boolean isClosed(
            @Nullable String status,
            @Nullable String category,
            @Nullable String resolution,
            @Nullable Instant closedAt) {
        if (status != null && Names.key(status).equals("reopened")) {
            return false;
        }
        return Words.meaningful(resolution) != null
                || Words.isClosedStatus(category)
                || (category == null && Words.isClosedStatus(status))
                || (status == null && closedAt != null);
    }
}
