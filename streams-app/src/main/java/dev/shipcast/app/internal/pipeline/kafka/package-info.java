/** The connection to Kafka and the registry: client settings, topics, sending inputs and reading outputs back. */
@NullMarked
package dev.shipcast.app.internal.pipeline.kafka;

import org.jspecify.annotations.NullMarked;
