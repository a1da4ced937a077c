/** Which items are defects, in which module, and an account of those left out. */
@NullMarked
package dev.shipcast.connectors.internal.counting;

import org.jspecify.annotations.NullMarked;
