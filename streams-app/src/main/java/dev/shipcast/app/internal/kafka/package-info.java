/** The connection to Kafka and the registry: client settings, topics, and sending input records. */
@NullMarked
package dev.shipcast.app.internal.kafka;

import org.jspecify.annotations.NullMarked;
