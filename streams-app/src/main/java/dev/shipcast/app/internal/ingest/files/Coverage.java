package dev.shipcast.app.internal.ingest.files;

import dev.shipcast.schemas.Heartbeat;
import dev.shipcast.schemas.Signal;
import dev.shipcast.schemas.SourceState;
import java.time.Instant;

/**
 * What a file holds of one project.
 *
 * @param project the project
 * @param signal the kind of evidence
 * @param upTo the moment up to which it is complete; the epoch for series, which have no dates
 */
public record Coverage(String project, Signal signal, Instant upTo) {
    /** Returns the heartbeat that opens or closes the import. */
    public Heartbeat heartbeat(String source, SourceState state, Instant sentAt) {
        return new Heartbeat(project, signal == Signal.CI ? source + "-ci" : source, signal, state, upTo, sentAt);
    }
}
