package dev.shipcast.app.internal.topology;

import dev.shipcast.app.internal.engine.Budget;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Shares a stream thread between reading events and re-estimating. The busier the input, the less time forecasts get:
 * during a backlog they would be out of date at once.
 */
final class Pacing {
    /** More events than this between two rounds are a backlog. */
    private static final long BACKLOG_EVENTS = 2_000;

    private Pacing() {}

    static Budget after(long events, LongSupplier nanos) {
        if (events > BACKLOG_EVENTS) {
            return new Budget(allow(30, nanos), allow(5, nanos), () -> false);
        }
        return new Budget(
                allow(600, nanos), allow(events == 0 ? 600 : 100, nanos), allow(events == 0 ? 200 : 10, nanos));
    }

    /** Returns a condition that holds for some milliseconds from when it is first asked. */
    private static BooleanSupplier allow(long millis, LongSupplier nanos) {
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
