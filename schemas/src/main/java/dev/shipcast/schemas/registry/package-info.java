/** A serde for Shipcast's records in Confluent's wire format, and the Schema Registry client behind it. */
@NullMarked
package dev.shipcast.schemas.registry;

import org.jspecify.annotations.NullMarked;
