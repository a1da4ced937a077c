package dev.shipcast.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.app.support.Cli;
import dev.shipcast.app.support.ShipcastProcess;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.ModuleForecast;
import dev.shipcast.schemas.Topics;
import dev.shipcast.schemas.registry.AvroSerde;
import dev.shipcast.schemas.registry.SchemaRegistry;
import dev.shipcast.schemas.support.Events;
import dev.shipcast.schemas.support.Workload;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * The time from sending an event to {@code shipcast run} until a read-committed consumer has a forecast that counts it.
 * Events are sent on a fixed schedule, and timed from when they were due.
 */
final class EventToForecast {
    private static final int MODULES = 1_000;
    private static final int HISTORY = 100_000;
    private static final int PER_SECOND = 200;
    private static final int WARM_UP = 20 * PER_SECOND;
    private static final int EVENTS = WARM_UP + 60 * PER_SECOND;

    private final Map<String, Long> found = new HashMap<>();
    private final Map<String, Deque<Sent>> waiting = new HashMap<>();
    private final List<Double> seconds = new ArrayList<>();

    private record Sent(int number, long found, long due) {}

    private EventToForecast() {}

    static void measure(Path folder) throws Exception {
        try (ShipcastProcess shipcast = ShipcastProcess.run(folder, SmallHeap.OPTIONS)) {
            Workload history = new Workload("p", HISTORY, MODULES);
            Cli.run(
                    "import",
                    history.csv(folder),
                    "--project",
                    "p",
                    "--url",
                    shipcast.http().url());
            EventToForecast benchmark = new EventToForecast();
            shipcast.http()
                    .json("/api/v1/forecasts")
                    .path("modules")
                    .forEach(module -> benchmark.found.put(
                            module.path("module").asText(), module.path("found").asLong()));
            assertThat(benchmark.found.values().stream()
                            .mapToLong(Long::longValue)
                            .sum())
                    .isEqualTo(HISTORY);
            benchmark.run(shipcast);
        }
    }

    private void run(ShipcastProcess shipcast) throws Exception {
        Map<String, Object> properties =
                Map.of("bootstrap.servers", shipcast.kafka(), "isolation.level", "read_committed");
        try (SchemaRegistry registry = SchemaRegistry.connect(Map.of("schema.registry.url", shipcast.registry()));
                KafkaProducer<String, DefectEvent> producer = new KafkaProducer<>(
                        properties, new StringSerializer(), new AvroSerde<>(registry, DefectEvent.class).serializer());
                KafkaConsumer<String, ModuleForecast> consumer = new KafkaConsumer<>(
                        properties,
                        new StringDeserializer(),
                        new AvroSerde<>(registry, ModuleForecast.class).deserializer())) {
            consumer.assign(consumer.partitionsFor(Topics.DEFAULT.moduleForecasts()).stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList());
            consumer.assignment().forEach(consumer::position);
            Random random = new Random(1);
            long start = System.nanoTime();
            int sent = 0;
            while (seconds.size() < EVENTS - WARM_UP && Benchmarks.secondsSince(start) < 300) {
                for (; sent < Math.min(EVENTS, Benchmarks.secondsSince(start) * PER_SECOND); sent++) {
                    String module = "module-" + random.nextInt(MODULES);
                    waiting.computeIfAbsent(module, unused -> new ArrayDeque<>())
                            .add(new Sent(
                                    sent,
                                    found.merge(module, 1L, Long::sum),
                                    start + sent * 1_000_000_000L / PER_SECOND));
                    var unused = producer.send(new ProducerRecord<>(
                            Topics.DEFAULT.defects(), "p", Events.open("new-" + sent, module, Workload.DAYS)));
                }
                consumer.poll(Duration.ofMillis(5)).forEach(record -> seen(record.value()));
            }
        }
        assertThat(seconds.size()).isEqualTo(EVENTS - WARM_UP);
        Collections.sort(seconds);
        System.out.printf(
                "%,d events at %d a second over %,d modules: median %.2f s, p99 %.2f s, longest %.2f s%n",
                seconds.size(),
                PER_SECOND,
                MODULES,
                seconds.get(seconds.size() / 2),
                seconds.get(seconds.size() * 99 / 100),
                seconds.get(seconds.size() - 1));
    }

    private void seen(ModuleForecast forecast) {
        Deque<Sent> events = waiting.getOrDefault(forecast.getModule(), new ArrayDeque<>());
        while (!events.isEmpty() && events.peek().found() <= forecast.getFound()) {
            Sent event = events.remove();
            if (event.number() >= WARM_UP) {
                seconds.add(Benchmarks.secondsSince(event.due()));
            }
        }
    }
}
