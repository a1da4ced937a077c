import dev.shipcast.schemas.ReleaseForecast;
import dev.shipcast.schemas.Topics;
import dev.shipcast.schemas.registry.AvroSerde;
import dev.shipcast.schemas.registry.SchemaRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * Prints each release forecast as it is published. It needs only shipcast-schemas. From a built checkout:
 *
 * <pre>java -cp 'streams-app/target/lib/*' examples/WatchReleases.java 127.0.0.1:9092 http://127.0.0.1:8081</pre>
 */
public final class WatchReleases {
    public static void main(String[] arguments) {
        System.setProperty("logback.configurationFile", "streams-app/src/main/resources/logback.xml");
        Map<String, Object> properties = Map.of(
                "bootstrap.servers", arguments[0],
                "group.id", "watch-" + UUID.randomUUID(),
                "auto.offset.reset", "earliest",
                // Shipcast writes in transactions. Without this, a consumer also sees those that were aborted.
                "isolation.level", "read_committed");
        try (var registry = SchemaRegistry.connect(Map.of("schema.registry.url", arguments[1]));
                var consumer = new KafkaConsumer<>(
                        properties,
                        new StringDeserializer(),
                        new AvroSerde<>(registry, ReleaseForecast.class).deserializer())) {
            consumer.subscribe(List.of(Topics.DEFAULT.releaseForecasts()));
            while (true) {
                for (var record : consumer.poll(Duration.ofSeconds(1))) {
                    ReleaseForecast release = record.value();
                    System.out.println(release == null ? record.key() + " is gone" : release.getSummary());
                }
            }
        }
    }
}
