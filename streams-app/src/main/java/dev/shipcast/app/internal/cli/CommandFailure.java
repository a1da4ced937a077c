package dev.shipcast.app.internal.cli;

/** A failure that is not the user's fault and whose message says all there is to say: one line, exit code 1. */
public final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Takes the line to print. */
    public CommandFailure(String message) {
        super(message);
    }
}
