/** Are our fixes holding? Konopacki's models of imperfect debugging. */
@NullMarked
package dev.shipcast.models.debugging;

import org.jspecify.annotations.NullMarked;
