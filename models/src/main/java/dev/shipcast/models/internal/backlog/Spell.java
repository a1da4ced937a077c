package dev.shipcast.models.internal.backlog;

/**
 * Defects that were open over the same days, counted from 1970-01-01.
 *
 * @param found the day they were reported
 * @param closed the day they were closed; {@link #OPEN} if they are not
 * @param severe whether they are blockers or critical
 * @param count how many they are
 */
public record Spell(int found, int closed, boolean severe, long count) {
    /** The closing day of a defect that is open: later than any other. */
    public static final int OPEN = 1_000_000_000;
}
