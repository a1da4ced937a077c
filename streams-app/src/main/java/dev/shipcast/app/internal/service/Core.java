package dev.shipcast.app.internal.service;

import dev.shipcast.app.internal.config.Settings;
import dev.shipcast.app.internal.kafka.Cluster;
import dev.shipcast.app.internal.kafka.EventPublisher;
import dev.shipcast.app.internal.topology.Pipeline;
import dev.shipcast.app.internal.view.ForecastView;
import dev.shipcast.app.internal.view.PublishedOnKafka;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;

/**
 * What every feature of a running Shipcast may use.
 *
 * @param settings the configuration
 * @param dataDir the folder for this instance's files
 * @param cluster Kafka and the registry
 * @param pipeline the running topology
 * @param publisher sends input records
 * @param published the output topics, read back
 * @param view the forecasts in them
 * @param meters the metrics behind {@code /metrics}
 * @param clock the present
 */
public record Core(
        Settings settings,
        Path dataDir,
        Cluster cluster,
        Pipeline pipeline,
        EventPublisher publisher,
        PublishedOnKafka published,
        ForecastView view,
        PrometheusMeterRegistry meters,
        Clock clock) {}
