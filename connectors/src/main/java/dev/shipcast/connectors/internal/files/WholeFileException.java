package dev.shipcast.connectors.internal.files;

/** A fault that shows in one row but concerns all of them, so that skipping bad rows cannot help. */
final class WholeFileException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    WholeFileException(String message) {
        super(message);
    }
}
