package dev.shipcast.app.internal.pipeline.topology;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Measures the time from a record's Kafka timestamp to the end of the round that re-estimated what it changed. */
final class Latency {
    /** During a backlog only the first records of a round are timed. */
    private final long[] waiting = new long[1_000];

    private final Timer timer;
    private int size;

    Latency(MeterRegistry meters) {
        timer = Timer.builder("shipcast.event.to.forecast")
                .description("The time from an event's Kafka timestamp to its forecast")
                .serviceLevelObjectives(Stream.of(250, 500, 1_000, 1_500, 2_000, 5_000, 15_000, 60_000, 600_000)
                        .map(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(meters);
    }

    void arrived(long timestamp) {
        if (size < waiting.length) {
            waiting[size++] = timestamp;
        }
    }

    void forecast(long now) {
        for (; size > 0; size--) {
            timer.record(Math.max(0, now - waiting[size - 1]), TimeUnit.MILLISECONDS);
        }
    }
}
