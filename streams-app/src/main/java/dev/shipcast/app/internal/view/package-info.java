/** The published forecasts of the whole cluster, read back from the output topics. */
@NullMarked
package dev.shipcast.app.internal.view;

import org.jspecify.annotations.NullMarked;
