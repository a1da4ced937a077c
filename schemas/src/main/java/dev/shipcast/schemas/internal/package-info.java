/** What only Shipcast's own modules use: the records of its state. Nothing here is a stable interface. */
@NullMarked
package dev.shipcast.schemas.internal;

import org.jspecify.annotations.NullMarked;
