package dev.shipcast.app.internal.ingest.files;

import dev.shipcast.schemas.Heartbeat;
import dev.shipcast.schemas.Signal;
import dev.shipcast.schemas.SourceState;
import java.time.Instant;

/**
 * What a file holds of one project.
 *
 * @param project the project
 * @param kind the kind of evidence
 * @param upTo the moment up to which it is complete; the epoch for series and releases, which vouch for nothing
 */
public record Coverage(String project, Kind kind, Instant upTo) {
    /** Each kind is a source of its own, so that none ends the import of another. */
    public enum Kind {
        /** Tracker items, or a series. */
        DEFECTS,
        /** Test reports. */
        BUILDS,
        /** A table of releases. */
        RELEASES
    }

    /** Returns the heartbeat that opens or closes the import. */
    public Heartbeat heartbeat(String source, SourceState state, Instant sentAt) {
        String name = switch (kind) {
            case DEFECTS -> source;
            case BUILDS -> source + "-ci";
            case RELEASES -> source + "-releases";
        };
        return new Heartbeat(project, name, kind == Kind.BUILDS ? Signal.CI : Signal.TRACKER, state, upTo, sentAt);
    }
}
