/** What the generated records need of Avro beyond its defaults. It knows none of them. */
@NullMarked
package dev.shipcast.schemas.internal.avro;

import org.jspecify.annotations.NullMarked;
