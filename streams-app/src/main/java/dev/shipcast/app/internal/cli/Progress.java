package dev.shipcast.app.internal.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;

/** Shows on standard error how far a file has been read, once that has taken two seconds. */
public final class Progress implements DoubleConsumer {
    private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final String what;
    private final PrintWriter err;
    private long shown = System.nanoTime();

    /** Takes what is being done, such as {@code Reading bugs.csv}. */
    public Progress(String what, PrintWriter err) {
        this.what = what;
        this.err = err;
    }

    @Override
    public void accept(double share) {
        if (System.nanoTime() - shown > INTERVAL_NANOS) {
            shown = System.nanoTime();
            err.println(what + ": " + Math.round(100 * share) + "%");
            err.flush();
        }
    }
}
