package dev.shipcast.engine.internal.result;

/**
 * The forecast of one module.
 *
 * @param module its name
 * @param figures its counts, estimate and answers
 * @param testCycles how reliable a run of it is
 */
public record ModuleResult(String module, Figures figures, Answer<CycleResult> testCycles) {}
