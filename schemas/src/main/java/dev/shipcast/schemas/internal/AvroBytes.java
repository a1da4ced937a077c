package dev.shipcast.schemas.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/** Avro binary behind a header, as both the wire format and stored state have it. */
public final class AvroBytes {
    /** Most records fit, and a new buffer is cheap to clear. */
    private static final EncoderFactory ENCODERS = new EncoderFactory().configureBufferSize(256);

    private AvroBytes() {}

    /** Writes one value. */
    public interface Value {
        /** Writes it to an encoder. */
        void write(Encoder out) throws IOException;
    }

    /** Returns the header followed by the encoded value. */
    public static byte[] encode(byte[] header, Value value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(160);
        bytes.writeBytes(header);
        try {
            BinaryEncoder encoder = ENCODERS.binaryEncoder(bytes, null);
            value.write(encoder);
            encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
