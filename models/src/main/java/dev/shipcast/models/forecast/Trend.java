package dev.shipcast.models.forecast;

/** Where the rate of new defects is heading. */
public enum Trend {
    /** It is falling. */
    CONVERGING,
    /** It is neither clearly falling nor clearly rising. */
    FLAT,
    /** It is rising. */
    RISING,
    /** There are too few defects, or too few intervals, to tell. */
    TOO_LITTLE_DATA
}
