package dev.shipcast.app.internal.pipeline.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shipcast.app.internal.config.Settings;
import dev.shipcast.app.internal.pipeline.kafka.InputTopic;
import dev.shipcast.app.internal.pipeline.kafka.WireCodec;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.common.utils.Utils;

/**
 * What the topology is built from.
 *
 * @param settings the configuration
 * @param wire the codec of the topics' values
 * @param partitions the number of partitions that projects are spread over
 * @param progress tells when heartbeats may pass
 * @param clock the present
 * @param meters where the pipeline's own metrics go
 */
public record TopologyContext(
        Settings settings, WireCodec wire, int partitions, InputProgress progress, Clock clock, MeterRegistry meters) {
    /** Returns the partition that holds a project: the one to which Kafka's Java producer sends its name as a key. */
    public static int partitionOf(String project, int partitions) {
        return (Utils.murmur2(project.getBytes(UTF_8)) & Integer.MAX_VALUE) % partitions;
    }

    /** Returns the input topics by name. */
    Map<String, InputTopic> inputs() {
        return Arrays.stream(InputTopic.values())
                .collect(Collectors.toMap(topic -> topic.topic(settings.topics()), topic -> topic));
    }
}
