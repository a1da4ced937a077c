package dev.shipcast.app.internal.engine;

import java.util.function.BooleanSupplier;

/**
 * The time that one round of re-estimation may take. What does not fit waits for the next round.
 *
 * @param forChanged true while there is time for modules whose own tally has changed
 * @param forOutdated true while there is time for modules that only share a change
 */
public record Budget(BooleanSupplier forChanged, BooleanSupplier forOutdated) {
    /** All the time it takes. */
    public static final Budget UNLIMITED = new Budget(() -> true, () -> true);
}
