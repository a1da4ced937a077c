package dev.shipcast.models.location;

import dev.shipcast.models.internal.Require;
import java.util.Set;

/**
 * A test, which fails if the fault is in a module that it exercises.
 *
 * @param name its name
 * @param duration T, the time it takes
 * @param exercises the names of those modules
 */
public record Probe(String name, double duration, Set<String> exercises) {
    /** Refuses a negative duration. */
    public Probe {
        Require.nonNegative("the duration of " + name, duration);
        exercises = Set.copyOf(exercises);
    }
}
