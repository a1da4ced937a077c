/** How forecasts made in the past would have done. */
@NullMarked
package dev.shipcast.models.backtest;

import org.jspecify.annotations.NullMarked;
