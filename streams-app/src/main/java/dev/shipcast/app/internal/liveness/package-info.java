/** How far the sources of a project can be trusted to be complete. */
@NullMarked
package dev.shipcast.app.internal.liveness;

import org.jspecify.annotations.NullMarked;
