/** From daily sums to forecasts: the timeline, the fitted ensemble and the figures read from it. */
@NullMarked
package dev.shipcast.engine.internal.estimate;

import org.jspecify.annotations.NullMarked;
