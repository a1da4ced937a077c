package dev.shipcast.models.internal.backlog;

import java.util.List;

/**
 * Open defects of one age.
 *
 * @param age the days since they were reported
 * @param severe whether they are blockers or critical
 * @param count how many they are
 */
public record Cohort(int age, boolean severe, long count) {
    /** Returns the defects in some cohorts. */
    public static long total(List<Cohort> cohorts) {
        return cohorts.stream().mapToLong(Cohort::count).sum();
    }
}
