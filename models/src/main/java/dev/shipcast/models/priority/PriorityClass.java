package dev.shipcast.models.priority;

/** The five classes, by a module's weight relative to an even share. */
public enum PriorityClass {
    /** At least twice the even share. */
    VERY_HIGH,
    /** At least 1.25 times. */
    HIGH,
    /** At least 0.75 times. */
    MEDIUM,
    /** At least 0.4 times. */
    LOW,
    /** Less. */
    VERY_LOW;

    /** Returns the class of a weight among so many modules. */
    public static PriorityClass of(double weight, int modules) {
        double relative = weight * modules;
        return relative >= 2
                ? VERY_HIGH
                : relative >= 1.25 ? HIGH : relative >= 0.75 ? MEDIUM : relative >= 0.4 ? LOW : VERY_LOW;
    }
}
