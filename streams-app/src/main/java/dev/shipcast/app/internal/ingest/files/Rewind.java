package dev.shipcast.app.internal.ingest.files;

import dev.shipcast.schemas.DefectEvent;
import java.time.Instant;
import java.util.Objects;

/**
 * Takes an item back to what it was at an earlier moment, as far as a snapshot tells.
 *
 * <p>A later closing is undone, and with it the resolution: a duplicate counted as a defect until it was marked. Where
 * the closing time is unknown, the last update stands in for it. Type, component and severity keep their present values.
 */
final class Rewind {
    private Rewind() {}

    /** Changes the event, which must have been created by then. */
    static void to(Instant moment, DefectEvent event) {
        Instant closedAt = Objects.requireNonNullElse(event.getClosedAt(), event.getUpdatedAt());
        if (event.getClosed() && closedAt.isAfter(moment)) {
            event.setClosed(false);
            event.setResolution(null);
        }
        if (!event.getClosed()) {
            event.setClosedAt(null);
        }
        if (event.getReopenedAt() != null) {
            event.setReopenedAt(event.getReopenedAt().stream()
                    .filter(time -> !time.isAfter(moment))
                    .toList());
        }
        if (event.getUpdatedAt().isAfter(moment)) {
            event.setUpdatedAt(moment);
            event.setDeleted(false);
        }
    }
}
