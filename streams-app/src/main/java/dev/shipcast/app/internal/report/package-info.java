/** Forecasts as a terminal table, as CSV and as JSON. */
@NullMarked
package dev.shipcast.app.internal.report;

import org.jspecify.annotations.NullMarked;
