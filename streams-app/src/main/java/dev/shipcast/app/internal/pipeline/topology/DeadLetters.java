package dev.shipcast.app.internal.pipeline.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shipcast.app.internal.pipeline.kafka.InputTopic;
import dev.shipcast.schemas.Topics;
import dev.shipcast.schemas.internal.Envelope;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a refused record into a dead letter: its original bytes, with the cause and its origin in headers. */
final class DeadLetters {
    /** The largest input value that is read, in bytes. A larger one is cut to this in its dead letter. */
    static final int LARGEST_INPUT = 2 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(DeadLetters.class);
    private static final int LONGEST_CAUSE = 2_000;

    private final Topics topics;
    private final Map<String, Counter> counters = new HashMap<>();

    DeadLetters(Topics topics, MeterRegistry meters) {
        this.topics = topics;
        for (String topic : InputTopic.names(topics)) {
            counters.put(
                    topic,
                    Counter.builder("shipcast.dead.letters")
                            .description("Input records sent to the dead-letter topic")
                            .tag("topic", topic)
                            .register(meters));
        }
    }

    /** Marks a record as refused, and cuts it to what a dead letter holds. */
    static void refuse(Envelope envelope, String cause) {
        envelope.setRefusal(cause.substring(0, Math.min(cause.length(), LONGEST_CAUSE)));
        envelope.setKey(cut(envelope.getKey()));
        envelope.setValue(cut(envelope.getValue()));
    }

    Record<byte[], Outbound> of(Envelope envelope, String fullCause, long timestamp) {
        String cause = fullCause.substring(0, Math.min(fullCause.length(), LONGEST_CAUSE));
        Counter counter = Objects.requireNonNull(counters.get(envelope.getTopic()));
        counter.increment();
        // The first hundred are logged, then one in a thousand.
        if (counter.count() <= 100 || counter.count() % 1_000 == 0) {
            LOG.warn(
                    "Sent {}-{} offset {} to {}: {}",
                    envelope.getTopic(),
                    envelope.getPartition(),
                    envelope.getOffset(),
                    topics.deadLetters(),
                    cause);
        }
        Headers headers = new RecordHeaders()
                .add("shipcast.cause", cause.getBytes(UTF_8))
                .add("shipcast.topic", envelope.getTopic().getBytes(UTF_8))
                .add(
                        "shipcast.partition",
                        Integer.toString(envelope.getPartition()).getBytes(UTF_8))
                .add("shipcast.offset", Long.toString(envelope.getOffset()).getBytes(UTF_8));
        return new Record<>(
                Outbound.bytes(cut(envelope.getKey())),
                new Outbound(topics.deadLetters(), cut(envelope.getValue())),
                timestamp,
                headers);
    }

    private static @Nullable ByteBuffer cut(@Nullable ByteBuffer bytes) {
        return bytes == null ? null : bytes.slice().limit(Math.min(bytes.remaining(), LARGEST_INPUT));
    }
}
