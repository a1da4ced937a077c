package dev.shipcast.app.internal.pipeline.topology;

import dev.shipcast.engine.internal.TimeBudget;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Shares a stream thread between reading events and re-estimating. Each task has a round of forecasts each second. The
 * busier the thread's input, the less time that gets: during a backlog they would be out of date at once. When the input
 * pauses, what has piled up is worked off without waiting for the next round. The tasks that are behind share that time,
 * so a new event waits no longer on a thread with many.
 */
final class Pacing implements AutoCloseable {
    static final Duration ROUND = Duration.ofSeconds(1);

    /** How often {@link #next} is asked. */
    static final Duration TICK = Duration.ofMillis(100);

    /** More events than this in a round's time are a backlog. */
    private static final long BACKLOG_EVENTS = 2_000;

    private static final long MILLIS_FOR_NEWS = 600;

    private final LongSupplier nanos;
    private final Load thread;
    private long lastRound;
    private long eventsAtRound;
    private long eventsAtTick;
    private int quietTicks;
    private boolean afterBacklog;

    /** What the tasks of one thread have in common. */
    static final class Load {
        static final ThreadLocal<Load> OF_THREAD = ThreadLocal.withInitial(Load::new);

        private final Set<Pacing> behind = new HashSet<>();
        private long events;

        /** Counts a record that the thread only passes on to another task. */
        void passedOn() {
            events++;
        }
    }

    Pacing(LongSupplier nanos, Load thread) {
        this.nanos = nanos;
        this.thread = thread;
        this.eventsAtRound = thread.events;
    }

    void eventArrived() {
        thread.events++;
    }

    /**
     * Returns the time that forecasts get now, if any.
     *
     * @param millis the wall clock
     * @param behind whether the last round left forecasts waiting
     */
    Optional<TimeBudget> next(long millis, boolean behind) {
        long events = thread.events - eventsAtRound;
        quietTicks = thread.events == eventsAtTick ? Math.min(2, quietTicks + 1) : 0;
        // In a backlog, a commit or a fetch can fill one tick.
        boolean paused = quietTicks >= (afterBacklog || events > BACKLOG_EVENTS ? 2 : 1);
        long elapsed = Math.abs(millis - lastRound);
        eventsAtTick = thread.events;
        if (behind) {
            thread.behind.add(this);
        } else {
            thread.behind.remove(this);
        }
        if (paused && (behind || events > BACKLOG_EVENTS)) {
            return round(millis, 300, events > BACKLOG_EVENTS ? 20 : 200, 0);
        } else if (elapsed < ROUND.toMillis()) {
            return Optional.empty();
        } else if (events > BACKLOG_EVENTS) {
            return round(millis, 30, 5, 0);
        }
        return round(millis, 600, 300, !thread.behind.isEmpty() ? 0 : events == 0 ? 100 : 1);
    }

    @Override
    public void close() {
        thread.behind.remove(this);
    }

    private Optional<TimeBudget> round(long millis, long forChanged, long forOutdated, long forFits) {
        lastRound = millis;
        afterBacklog = thread.events - eventsAtRound > BACKLOG_EVENTS;
        eventsAtRound = thread.events;
        int sharing = thread.behind.size() + (thread.behind.contains(this) ? 0 : 1);
        return Optional.of(new TimeBudget(
                allow(MILLIS_FOR_NEWS), allow(forChanged / sharing), allow(forOutdated / sharing), allow(forFits)));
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
