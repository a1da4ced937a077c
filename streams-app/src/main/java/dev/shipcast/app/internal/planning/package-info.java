/** Curves and what-if answers, worked out from what is published. */
@NullMarked
package dev.shipcast.app.internal.planning;

import org.jspecify.annotations.NullMarked;
