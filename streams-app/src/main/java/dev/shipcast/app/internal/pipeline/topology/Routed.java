package dev.shipcast.app.internal.pipeline.topology;

import dev.shipcast.schemas.internal.Envelope;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** An input record, and where it goes next. */
sealed interface Routed {
    /**
     * Its project is held by this task.
     *
     * @param record the decoded value; null if it has yet to be decoded again, or is a tombstone
     */
    record Here(Envelope envelope, @Nullable SpecificRecordBase record) implements Routed {}

    /** It travels through the repartition topic to the task that holds its project. */
    record Elsewhere(Envelope envelope) implements Routed {}

    /** It is refused, and this task writes its dead letter. The projects that have lost it are told apart from this. */
    record Refused(Envelope envelope) implements Routed {}
}
