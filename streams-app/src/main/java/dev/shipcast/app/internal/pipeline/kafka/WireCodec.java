package dev.shipcast.app.internal.pipeline.kafka;

import dev.shipcast.schemas.registry.AvroSerde;
import dev.shipcast.schemas.registry.SchemaRegistry;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.specific.SpecificRecordBase;

/** Reads and writes the values of all topics in the Confluent wire format. Thread-safe. */
public final class WireCodec {
    private final SchemaRegistry registry;
    private final Map<Class<?>, AvroSerde<?>> serdes = new ConcurrentHashMap<>();

    /** Uses a registry, which the caller closes. */
    public WireCodec(SchemaRegistry registry) {
        this.registry = registry;
    }

    /** Returns the serde of a record class. */
    @SuppressWarnings("unchecked") // Each serde is stored under its own class.
    public <T extends SpecificRecordBase> AvroSerde<T> serde(Class<T> type) {
        return (AvroSerde<T>) serdes.computeIfAbsent(type, unused -> new AvroSerde<>(registry, type));
    }

    /** Returns a record's bytes. Waits while the registry is down. */
    public byte[] encode(String topic, SpecificRecordBase record) {
        return encode(topic, record.getClass(), record);
    }

    private <T extends SpecificRecordBase> byte[] encode(String topic, Class<T> type, SpecificRecordBase record) {
        return serde(type).serializer().serialize(topic, type.cast(record));
    }

    /** Returns the record in some bytes. Waits while the registry is down. */
    public <T extends SpecificRecordBase> T decode(String topic, Class<T> type, byte[] bytes) {
        return serde(type).deserializer().deserialize(topic, bytes);
    }
}
