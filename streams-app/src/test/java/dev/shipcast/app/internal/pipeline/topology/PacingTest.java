package dev.shipcast.app.internal.pipeline.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PacingTest {
    private static final long TICK = Pacing.TICK.toMillis();

    private final Pacing.Load thread = new Pacing.Load();
    private final List<Round> rounds = new ArrayList<>();
    private long now = 1_000;

    private record Round(Task task, long start, long millis) {}

    /** A task whose changed modules take some milliseconds in all. */
    private final class Task {
        final Pacing pacing = new Pacing(() -> TimeUnit.MILLISECONDS.toNanos(now), thread);
        long work;

        Task(long work) {
            this.work = work;
        }

        void tick() {
            pacing.tick(now, budget -> {
                long start = now;
                for (; work > 0 && budget.forChanged().getAsBoolean(); work--) {
                    now++;
                }
                rounds.add(new Round(this, start, now - start));
                return work > 0;
            });
        }
    }

    /** Ticks the tasks in their order for some time, with some events before each tick. */
    private void run(long millis, int events, Task... tasks) {
        rounds.clear();
        for (long end = now + millis; now < end; now += TICK) {
            IntStream.range(0, events).forEach(event -> thread.passedOn());
            List.of(tasks).forEach(Task::tick);
        }
    }

    private long worked() {
        return rounds.stream().mapToLong(Round::millis).sum();
    }

    @Test
    void aTrickleOfEventsIsForecastTwiceASecond() {
        run(2_000, 5, new Task(0));

        assertThat(rounds).extracting(Round::start).containsExactly(1_000L, 1_520L, 2_040L, 2_560L);
    }

    @Test
    void aBacklogGetsLittleUntilItEnds() {
        Task task = new Task(100_000);

        run(10_000, 1_500, task);
        assertThat(worked()).isBetween(100L, 300L);

        run(10_000, 0, task);
        assertThat(worked()).isGreaterThan(7_000);
    }

    @Test
    void aShortInterruptionDoesNotEndABacklog() {
        Task task = new Task(100_000);
        run(TICK, 1_500, task);

        run(4 * TICK, 0, task);

        assertThat(rounds).isEmpty();
    }

    @Test
    void aTrickleOfEventsDoesNotKeepPiledUpWorkWaiting() {
        run(10_000, 5, new Task(100_000));

        assertThat(worked()).isGreaterThan(7_000);
    }

    @Test
    void tasksThatAreBehindTakeTurnsAndShareTheTime() {
        Task[] tasks = {new Task(100_000), new Task(100_000), new Task(100_000)};
        run(3_000, 5, tasks);

        run(30_000, 5, tasks);

        for (int round = tasks.length; round < rounds.size(); round++) {
            Round before = rounds.get(round - tasks.length);
            assertThat(rounds.get(round).task()).isSameAs(before.task());
            assertThat(rounds.get(round).start() - before.start()).isLessThan(1_000);
        }
        assertThat(worked()).isGreaterThan(18_000);
    }

    @Test
    void theThreadReadsForAWholeTickAfterALongRound() {
        run(TICK + 1_500, 5, new Task(1_000), new Task(1_000));

        Round first = rounds.get(0);
        assertThat(rounds.get(1).start() - first.start() - first.millis()).isGreaterThanOrEqualTo(2 * TICK);
    }

    @Test
    void aTaskThatIsNoLongerTickedHoldsUpNoOther() {
        Task busy = new Task(100_000);
        run(TICK, 5, busy, new Task(100_000));

        run(10_000, 5, busy);

        assertThat(worked()).isGreaterThan(3_000);
    }

    @Test
    void aTaskThatIsClosedLeavesItsTurnAndItsShareAtOnce() {
        Task busy = new Task(100_000);
        Task other = new Task(100_000);
        run(3_000, 5, busy, other);
        other.pacing.close();

        run(1_000, 5, busy);

        assertThat(rounds.get(0).millis()).isGreaterThanOrEqualTo(300);
    }
}
