/** Forecasts as a terminal table and as CSV. */
@NullMarked
package dev.shipcast.app.internal.report;

import org.jspecify.annotations.NullMarked;
