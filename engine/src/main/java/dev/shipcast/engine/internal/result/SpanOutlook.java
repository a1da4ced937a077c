package dev.shipcast.engine.internal.result;

/**
 * The new defects expected soon.
 *
 * @param ahead the days after asOf that it covers; periods for a series
 * @param defects the new defects in them
 */
public record SpanOutlook(int ahead, CountBounds defects) {}
