package dev.shipcast.app.internal.pipeline.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.engine.internal.TimeBudget;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PacingTest {
    private final AtomicLong millis = new AtomicLong();
    private final Pacing.Load thread = new Pacing.Load();
    private final Pacing pacing = task();

    private Pacing task() {
        return new Pacing(() -> TimeUnit.MILLISECONDS.toNanos(millis.get()), thread);
    }

    /** Returns the milliseconds that changed modules get at a tick, after some events. */
    private int granted(long tick, int events, boolean behind) {
        IntStream.range(0, events).forEach(event -> pacing.eventArrived());
        Optional<TimeBudget> budget = pacing.next(tick, behind);
        int granted = 0;
        for (; budget.isPresent() && budget.get().forChanged().getAsBoolean(); granted++) {
            millis.incrementAndGet();
        }
        return granted;
    }

    @Test
    void aTrickleOfEventsIsForecastOnceASecond() {
        assertThat(List.of(
                        granted(1_000, 5, false),
                        granted(1_100, 5, false),
                        granted(1_200, 0, false),
                        granted(2_000, 5, false)))
                .containsExactly(600, 0, 0, 600);
    }

    @Test
    void aBacklogGetsLittleUntilItEnds() {
        assertThat(List.of(
                        granted(1_000, 5_000, false),
                        granted(1_100, 5_000, true),
                        granted(1_200, 0, true),
                        granted(1_300, 0, true),
                        granted(1_400, 0, true),
                        granted(1_500, 0, false)))
                .containsExactly(30, 0, 0, 300, 300, 0);
    }

    @Test
    void theBacklogOfAnotherTaskOnTheThreadIsNoPause() {
        Pacing other = task();
        IntStream.range(0, 5_000).forEach(event -> other.eventArrived());
        assertThat(granted(1_000, 0, true)).isEqualTo(30);

        for (long tick = 1_100; tick < 1_500; tick += 100) {
            thread.passedOn();
            assertThat(granted(tick, 0, true)).isZero();
        }
    }

    @Test
    void tasksThatAreBehindShareTheTimeWhileTheyLast() {
        try (Pacing other = task()) {
            assertThat(other.next(1_000, true)).isPresent();
            assertThat(granted(1_000, 0, true)).isEqualTo(150);
        }
        assertThat(granted(1_100, 0, true)).isEqualTo(300);
    }
}
