package dev.shipcast.app.internal.pipeline.topology;

import dev.shipcast.engine.internal.TimeBudget;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Shares a stream thread between reading events and re-estimating. There is a round of forecasts each second. The busier
 * the input, the less time it gets: during a backlog they would be out of date at once. When the input pauses, what has
 * piled up is worked off without waiting for the next round.
 */
final class Pacing {
    static final Duration ROUND = Duration.ofSeconds(1);

    /** How often {@link #next} is asked. */
    static final Duration TICK = Duration.ofMillis(100);

    /** More events than this between two rounds are a backlog. */
    private static final long BACKLOG_EVENTS = 2_000;

    private final LongSupplier nanos;
    private long lastRound;
    private long eventsThisRound;
    private long eventsThisTick;

    Pacing(LongSupplier nanos) {
        this.nanos = nanos;
    }

    void eventArrived() {
        eventsThisRound++;
        eventsThisTick++;
    }

    /**
     * Returns the time that forecasts get now, if any.
     *
     * @param millis the wall clock
     * @param behind whether the last round left forecasts waiting
     */
    Optional<TimeBudget> next(long millis, boolean behind) {
        boolean paused = eventsThisTick == 0;
        long events = eventsThisRound;
        eventsThisTick = 0;
        if (paused && (behind || events > BACKLOG_EVENTS)) {
            return round(millis, 600, events == 0 ? 200 : 20, 0);
        } else if (Math.abs(millis - lastRound) < ROUND.toMillis()) {
            return Optional.empty();
        } else if (events > BACKLOG_EVENTS) {
            return round(millis, 30, 5, 0);
        }
        return events == 0 ? round(millis, 600, 600, 200) : round(millis, 600, 100, 10);
    }

    private Optional<TimeBudget> round(long millis, long forChanged, long forOutdated, long forFits) {
        lastRound = millis;
        eventsThisRound = 0;
        return Optional.of(new TimeBudget(allow(forChanged), allow(forOutdated), allow(forFits)));
    }

    /** Returns a condition that holds for some milliseconds from when it is first asked. */
    private BooleanSupplier allow(long millis) {
        long[] start = {0};
        boolean[] started = {false};
        return () -> {
            if (!started[0]) {
                started[0] = true;
                start[0] = nanos.getAsLong();
            }
            return nanos.getAsLong() - start[0] < TimeUnit.MILLISECONDS.toNanos(millis);
        };
    }
}
