package dev.shipcast.app.internal.pipeline.topology;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * An encoded value on its way to a topic.
 *
 * @param topic the topic's name
 * @param value the value; null for a tombstone
 */
record Outbound(String topic, @Nullable ByteBuffer value) {
    static byte @Nullable [] bytes(@Nullable ByteBuffer buffer) {
        if (buffer == null) {
            return null;
        }
        byte[] bytes = new byte[buffer.remaining()];
        buffer.duplicate().get(bytes);
        return bytes;
    }
}
