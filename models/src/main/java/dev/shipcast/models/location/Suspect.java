package dev.shipcast.models.location;

import dev.shipcast.models.internal.Require;

/**
 * A module that may hold the fault.
 *
 * @param name its name
 * @param weight its failure intensity λ, or its probability of being the faulty one
 * @param repairTime θ, the time to find and mend the fault inside it
 */
public record Suspect(String name, double weight, double repairTime) {
    /** Refuses negative values. */
    public Suspect {
        Require.nonNegative("the weight of " + name, weight);
        Require.nonNegative("the repair time of " + name, repairTime);
    }
}
