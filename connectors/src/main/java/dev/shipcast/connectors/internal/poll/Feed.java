package dev.shipcast.connectors.internal.poll;

import dev.shipcast.schemas.Signal;
import java.time.Instant;
import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** One stream of a service, read in rounds. Methods throw a {@link SourceException} when the service cannot be read. */
public interface Feed {
    /** Returns what it sends. */
    Signal signal();

    /** Starts a round over everything from a cursor on, and somewhat before it. */
    Round open(Instant cursor);

    /** One pass to the present. After a failure it can be asked again, and goes on where it was. */
    interface Round {
        /** Returns the next records, which may be none, or null at the end. */
        @Nullable
        List<SpecificRecordBase> next() throws InterruptedException;

        /** Returns where a later round can start without missing anything that this one has not returned yet. */
        Instant cursor();

        /** Returns, at the end, the moment up to which everything has been returned. */
        Instant completeUpTo();
    }
}
