/** The values that every model shares. No package below this one uses Kafka, Avro, I/O or a clock. */
@NullMarked
package dev.shipcast.models;

import org.jspecify.annotations.NullMarked;
