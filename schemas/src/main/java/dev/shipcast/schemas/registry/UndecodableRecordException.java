package dev.shipcast.schemas.registry;

import org.apache.kafka.common.errors.SerializationException;

/** The bytes of a record are at fault, so trying again cannot help. Trouble with the registry never causes this. */
public final class UndecodableRecordException extends SerializationException {
    private static final long serialVersionUID = 1L;

    UndecodableRecordException(String message) {
        super(message);
    }
}
