/** When alerts fire and resolve. */
@NullMarked
package dev.shipcast.engine.internal.alerts;

import org.jspecify.annotations.NullMarked;
