package dev.shipcast.models.internal;

/** Guards that name the parameter and its value, and that NaN fails too. */
public final class Require {
    private Require() {}

    /** Requires a value from 0 to 1. */
    public static void probability(String name, double value) {
        that(value >= 0 && value <= 1, name, "a probability from 0 to 1", value);
    }

    /** Requires a finite value above 0. */
    public static void positive(String name, double value) {
        that(value > 0 && Double.isFinite(value), name, "positive", value);
    }

    /** Requires a finite value of at least 0. */
    public static void nonNegative(String name, double value) {
        that(value >= 0 && Double.isFinite(value), name, "at least 0", value);
    }

    /** Requires a count from 0 to a limit. */
    public static void count(String name, int value, int most) {
        that(value >= 0 && value <= most, name, "from 0 to " + most, value);
    }

    /** Requires that a condition holds. */
    public static void that(boolean holds, String name, String wanted, Object value) {
        if (!holds) {
            throw new IllegalArgumentException(name + " must be " + wanted + ", but is " + value);
        }
    }
}
