package dev.shipcast.app.internal.cli;

/** The forms in which a command prints its result. */
public enum Format {
    TABLE,
    JSON,
    CSV
}
