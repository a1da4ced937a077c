/** Where should we look when something fails? Popescu's metrics of locating faults. */
@NullMarked
package dev.shipcast.models.location;

import org.jspecify.annotations.NullMarked;
