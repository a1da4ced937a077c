package dev.shipcast.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.app.internal.pipeline.kafka.WireCodec;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.ModuleForecast;
import dev.shipcast.schemas.ReleaseForecast;
import dev.shipcast.schemas.Topics;
import dev.shipcast.schemas.internal.Keys;
import dev.shipcast.schemas.registry.AvroSerde;
import dev.shipcast.schemas.registry.SchemaRegistry;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Times new defects from being sent until a read-committed consumer has forecasts of their module and release that count them. Events are
 * sent on a fixed schedule, and timed from when they were due.
 */
final class Probe implements AutoCloseable {
    private static final String MODULES = Topics.DEFAULT.moduleForecasts();
    private static final String RELEASES = Topics.DEFAULT.releaseForecasts();

    private final SchemaRegistry registry;
    private final KafkaProducer<String, DefectEvent> producer;
    private final KafkaConsumer<String, byte[]> consumer;
    private final WireCodec wire;
    private final Map<String, Long> found = new ConcurrentHashMap<>();
    private final Map<String, Deque<Sent>> waiting = new HashMap<>();

    private record Sent(long found, long due, List<Double> into) {}

    /** The seconds until the forecast of a defect's module counted it, and until that of its release did. */
    record Times(List<Double> module, List<Double> release) {
        @Override
        public String toString() {
            return "%,d timed; module %s; release %s".formatted(module.size(), summary(module), summary(release));
        }

        private static String summary(List<Double> times) {
            List<Double> seconds = times.stream().sorted().toList();
            return "median %.2f s, p99 %.2f s"
                    .formatted(seconds.get(seconds.size() / 2), seconds.get(seconds.size() * 99 / 100));
        }
    }

    Probe(String kafka, String registryUrl) {
        Map<String, Object> properties = Map.of("bootstrap.servers", kafka, "isolation.level", "read_committed");
        registry = SchemaRegistry.connect(Map.of("schema.registry.url", registryUrl));
        producer = new KafkaProducer<>(
                properties, new StringSerializer(), new AvroSerde<>(registry, DefectEvent.class).serializer());
        consumer = new KafkaConsumer<>(properties, new StringDeserializer(), new ByteArrayDeserializer());
        wire = new WireCodec(registry);
    }

    /** Notes a defect that Shipcast gets in another way. */
    void count(DefectEvent defect) {
        found.merge(moduleKey(defect), 1L, Long::sum);
        found.merge(releaseKey(defect), 1L, Long::sum);
    }

    /** Returns how many forecasts count a defect. */
    int forecasts() {
        return found.size();
    }

    /** Sends events while a condition holds. An open defect is taken as new and timed; a closed one is an update. */
    Times measure(int perSecond, Supplier<DefectEvent> events, BooleanSupplier goOn) {
        consumer.assign(Stream.of(MODULES, RELEASES)
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList());
        consumer.seekToEnd(consumer.assignment());
        consumer.assignment().forEach(consumer::position);
        Times times = new Times(new ArrayList<>(), new ArrayList<>());
        long start = System.nanoTime();
        for (int sent = 0; sent == 0 || goOn.getAsBoolean(); poll()) {
            for (; sent < Benchmarks.secondsSince(start) * perSecond; sent++) {
                send(events.get(), start + sent * 1_000_000_000L / perSecond, times);
            }
        }
        for (long end = System.nanoTime(); !waiting.isEmpty() && Benchmarks.secondsSince(end) < 900; ) {
            poll();
        }
        assertThat(waiting).as("defects that no forecast has counted").isEmpty();
        return times;
    }

    /** Returns a condition that holds for some seconds from now. */
    static BooleanSupplier forSeconds(int seconds) {
        long start = System.nanoTime();
        return () -> Benchmarks.secondsSince(start) < seconds;
    }

    private void expect(String key, long due, List<Double> into) {
        waiting.computeIfAbsent(key, unused -> new ArrayDeque<>())
                .add(new Sent(found.merge(key, 1L, Long::sum), due, into));
    }

    private void send(DefectEvent defect, long due, Times into) {
        if (!defect.getClosed()) {
            expect(moduleKey(defect), due, into.module());
            expect(releaseKey(defect), due, into.release());
        }
        var unused = producer.send(new ProducerRecord<>(Topics.DEFAULT.defects(), defect.getProject(), defect));
    }

    private void poll() {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(5))) {
            Deque<Sent> events = waiting.get(record.key());
            if (events != null && record.value() != null) {
                long counted = record.topic().equals(MODULES)
                        ? wire.decode(MODULES, ModuleForecast.class, record.value())
                                .getFound()
                        : wire.decode(RELEASES, ReleaseForecast.class, record.value())
                                .getFound();
                while (!events.isEmpty() && events.peek().found() <= counted) {
                    Sent event = events.remove();
                    event.into().add(Benchmarks.secondsSince(event.due()));
                }
                waiting.remove(record.key(), events.isEmpty() ? events : null);
            }
        }
    }

    private static String releaseKey(DefectEvent defect) {
        return Keys.of(
                defect.getProject(),
                defect.getVersions().isEmpty() ? "all" : defect.getVersions().get(0));
    }

    private static String moduleKey(DefectEvent defect) {
        return releaseKey(defect) + "/" + defect.getComponents().get(0);
    }

    @Override
    public void close() {
        consumer.close();
        producer.close();
        registry.close();
    }
}
