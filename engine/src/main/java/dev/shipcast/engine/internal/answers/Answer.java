package dev.shipcast.engine.internal.answers;

import org.jspecify.annotations.Nullable;

/**
 * One part of a forecast, and what to supply if it is missing or partial.
 *
 * @param value the part, or null
 * @param notice why it is null or partial; null if it is whole
 */
record Answer<T>(@Nullable T value, @Nullable String notice) {
    static final String NOT_CONVERGING = "This needs a falling rate of new defects.";

    static <T> Answer<T> of(T value) {
        return new Answer<>(value, null);
    }

    static <T> Answer<T> missing(String notice) {
        return new Answer<>(null, notice);
    }
}
