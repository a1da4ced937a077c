/** The records that enter and leave Shipcast, and the names of their topics. */
@NullMarked
package dev.shipcast.schemas;

import org.jspecify.annotations.NullMarked;
