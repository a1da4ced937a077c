package dev.shipcast.engine.internal.result;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A moment in the future of a forecast.
 *
 * @param ahead the days after asOf; periods for a series without dates
 * @param date that day; null for a series
 */
public record TimeAhead(double ahead, @Nullable LocalDate date) {}
