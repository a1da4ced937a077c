/** One mapper for each output record. Only here do results become Avro. */
@NullMarked
package dev.shipcast.engine.internal.output.mapping;

import org.jspecify.annotations.NullMarked;
