/** When alerts fire and resolve. */
@NullMarked
package dev.shipcast.app.internal.alerts;

import org.jspecify.annotations.NullMarked;
