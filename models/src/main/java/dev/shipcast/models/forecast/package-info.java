/** The forecast: an ensemble of growth curves whose level may drift, read as ranges and dates. */
@NullMarked
package dev.shipcast.models.forecast;

import org.jspecify.annotations.NullMarked;
