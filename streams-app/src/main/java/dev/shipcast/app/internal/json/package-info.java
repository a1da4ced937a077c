/** Avro records as plain JSON and YAML, with the field names of their schemas. */
@NullMarked
package dev.shipcast.app.internal.json;

import org.jspecify.annotations.NullMarked;
