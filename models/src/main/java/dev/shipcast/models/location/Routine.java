package dev.shipcast.models.location;

import dev.shipcast.models.internal.Require;
import java.util.List;

/**
 * A function of a module, from which the module's times can be built up.
 *
 * @param probability that a test of the module executes it
 * @param runTime the time it runs
 * @param checkTime the time to check its result against the specification
 * @param repairTime the time to find and mend a fault in it
 */
public record Routine(double probability, double runTime, double checkTime, double repairTime) {
    /** Refuses impossible values. */
    public Routine {
        Require.probability("a function's probability", probability);
        Require.nonNegative("a function's run time", runTime);
        Require.nonNegative("a function's check time", checkTime);
        Require.nonNegative("a function's repair time", repairTime);
    }

    /** Returns T = Σ p·(run time + check time). */
    public static double testTime(List<Routine> routines) {
        return routines.stream()
                .mapToDouble(routine -> routine.probability * (routine.runTime + routine.checkTime))
                .sum();
    }

    /** Returns θ = Σ p·repair time. */
    public static double repairTime(List<Routine> routines) {
        return routines.stream()
                .mapToDouble(routine -> routine.probability * routine.repairTime)
                .sum();
    }
}
