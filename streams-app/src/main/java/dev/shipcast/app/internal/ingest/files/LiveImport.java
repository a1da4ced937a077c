package dev.shipcast.app.internal.ingest.files;

import dev.shipcast.app.internal.config.Settings;
import dev.shipcast.app.internal.pipeline.kafka.EventPublisher;
import dev.shipcast.app.internal.pipeline.kafka.PublishedOnKafka;
import dev.shipcast.engine.internal.output.view.ForecastView;
import dev.shipcast.schemas.Heartbeat;
import dev.shipcast.schemas.SourceState;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Imports a file into the running pipeline.
 *
 * <p>The file is read twice, so that one with a bad row sends nothing. Its records go between two heartbeats: until the
 * second, the project has no verdict, also if this process dies on the way. Importing again is always safe.
 */
public final class LiveImport {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);

    private final Settings settings;
    private final EventPublisher publisher;
    private final PublishedOnKafka published;
    private final ForecastView view;
    private final Clock clock;
    private Instant lastSentAt = Instant.EPOCH;

    /**
     * What an import did. Kafka has all its records.
     *
     * @param summary the account of its rows
     * @param forecastsUpdated whether the published forecasts include it already
     */
    public record Result(ImportSummary summary, boolean forecastsUpdated) {}

    /** Sends through the publisher, and watches the published forecasts for the result. */
    public LiveImport(Settings settings, EventPublisher publisher, PublishedOnKafka published, Clock clock) {
        this.settings = settings;
        this.publisher = publisher;
        this.published = published;
        this.view = new ForecastView(published, clock);
        this.clock = clock;
    }

    /** Imports a file, and waits until the forecasts include it, so that a gate that follows sees its effect. */
    public Result run(Path file, String name, Map<String, String> flags) throws InterruptedException {
        Instant now = clock.instant();
        ImportOptions options = ImportOptions.parse(flags, now);
        if (options.asOf() != null && options.asOf().isAfter(now.plus(Duration.ofHours(14)))) {
            throw new IllegalArgumentException("--as-of " + options.asOf() + " lies in the future");
        }
        ImportSummary summary;
        List<Heartbeat> closing;
        // One at a time: another import's closing heartbeat would end this one's backfill, and memory is shared.
        synchronized (this) {
            summary = new FileEvents(name, options, settings, now, record -> {}).read(file, done -> {});
            summary = summary.warnedOfUnsplit(settings);
            publisher.publish(heartbeats(summary, options, SourceState.BACKFILLING));
            EventPublisher.Batch batch = publisher.batch();
            new FileEvents(name, options, settings, now, batch::send).read(file, done -> {});
            batch.await();
            closing = heartbeats(summary, options, SourceState.SNAPSHOT);
            publisher.publish(closing);
        }
        return new Result(summary, awaitForecasts(closing));
    }

    private List<Heartbeat> heartbeats(ImportSummary summary, ImportOptions options, SourceState state) {
        lastSentAt = Collections.max(List.of(clock.instant().truncatedTo(ChronoUnit.MILLIS), lastSentAt.plusMillis(1)));
        return summary.coverage().stream()
                .map(coverage -> coverage.heartbeat(options.source(), state, lastSentAt))
                .toList();
    }

    private boolean awaitForecasts(List<Heartbeat> closing) throws InterruptedException {
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        while (!closing.stream().allMatch(view::isSettled)) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            TimeUnit.MILLISECONDS.sleep(100);
        }
        return published.catchUp(LONGEST_WAIT);
    }
}
