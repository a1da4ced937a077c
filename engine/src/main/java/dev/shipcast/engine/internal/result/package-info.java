/** What the engine computes, as immutable values. Their numbers are rounded as they are published. */
@NullMarked
package dev.shipcast.engine.internal.result;

import org.jspecify.annotations.NullMarked;
