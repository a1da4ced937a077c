/** The entry point of the {@code shipcast} command. */
@NullMarked
package dev.shipcast.app;

import org.jspecify.annotations.NullMarked;
