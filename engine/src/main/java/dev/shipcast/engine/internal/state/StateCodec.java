package dev.shipcast.engine.internal.state;

import dev.shipcast.schemas.internal.AvroBytes;
import dev.shipcast.schemas.internal.TrustedRecords;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;

/**
 * The stored form of state: one byte for the format version, then Avro binary. Thread-safe.
 *
 * <p>It does not use the registry, so state opens without one. A change to a stored schema therefore needs a new
 * version here, and the old schema kept as the writer schema of the old version.
 */
public final class StateCodec<T extends SpecificRecordBase> {
    private static final byte FORMAT = 1;

    private final DatumWriter<T> writer;
    private final DatumReader<T> reader;

    private StateCodec(Schema schema, SpecificData model) {
        this.writer = new SpecificDatumWriter<>(schema, model);
        this.reader = new SpecificDatumReader<>(schema, schema, model);
    }

    /** Returns the codec for records of the same type as the given one. */
    public static <T extends SpecificRecordBase> StateCodec<T> of(T example) {
        TrustedRecords.ensure();
        return new StateCodec<>(example.getSchema(), example.getSpecificData());
    }

    /** Returns the stored form of a record. */
    public byte[] encode(T value) {
        return AvroBytes.encode(new byte[] {FORMAT}, writer, value);
    }

    /** Returns the record that was stored. */
    public T decode(byte[] bytes) {
        if (bytes[0] != FORMAT) {
            throw new IllegalStateException("the state has format " + bytes[0]
                    + ", written by a newer Shipcast; this one reads format " + FORMAT);
        }
        try {
            return reader.read(null, DecoderFactory.get().binaryDecoder(bytes, 1, bytes.length - 1, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
