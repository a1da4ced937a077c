package dev.shipcast.app.internal.pipeline.topology;

import java.util.function.BooleanSupplier;

/** Tells when the topology has worked through what the input topics hold. */
@FunctionalInterface
public interface InputProgress {
    /** Returns a condition that turns true once every record now in the input topics is processed and committed. */
    BooleanSupplier mark();
}
