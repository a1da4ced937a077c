/** Gauges for the forecasts and the pipeline. */
@NullMarked
package dev.shipcast.app.internal.web.metrics;

import org.jspecify.annotations.NullMarked;
