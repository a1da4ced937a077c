package dev.shipcast.app.internal.pipeline.topology;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Lets the tasks of one stream thread have their rounds in the order they asked, and makes the thread read in between.
 *
 * <p>Kafka Streams halves the records that it takes at a time whenever a task has been ticked, and fetches only when it has
 * none left. Round after round would leave it one record for each. Times are milliseconds of the wall clock.
 */
final class ThreadTurns {
    /** After this much time in rounds, the thread commits and reads. */
    private static final long SLICE = 150;

    /** Long enough for a fetch. */
    private static final long READING = 30;

    /** A task that has not asked for this long is no longer ticked, and must not hold up the others. */
    private static final long ABSENCE = 5_000;

    /** The tasks that wait for a round, with the time at which each last asked. */
    private final Map<Object, Long> waiting = new LinkedHashMap<>();

    private final Set<Object> tickedSinceSlice = new HashSet<>();
    private long worked;
    private boolean reading;
    private long readingSince;

    /** Notes a task's tick, and returns whether it has a round now. */
    boolean tick(Object task, boolean wantsRound, long now) {
        // The commit follows the ticks of all tasks, so reading begins when one of them comes again.
        if (worked >= SLICE && !tickedSinceSlice.add(task)) {
            tickedSinceSlice.clear();
            worked = 0;
            reading = true;
            readingSince = now;
        }
        reading &= Math.abs(now - readingSince) < READING;
        if (!wantsRound) {
            waiting.remove(task);
            return false;
        }
        waiting.put(task, now);
        waiting.values().removeIf(asked -> Math.abs(now - asked) > ABSENCE);
        return worked < SLICE && !reading && waiting.keySet().iterator().next().equals(task);
    }

    /** Notes the end of a task's round. */
    void roundTook(Object task, long millis) {
        waiting.remove(task);
        worked += millis;
        if (worked >= SLICE) {
            tickedSinceSlice.add(task);
        }
    }

    void leave(Object task) {
        waiting.remove(task);
        tickedSinceSlice.remove(task);
    }
}
