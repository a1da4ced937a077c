/** The Kafka Streams topology around the engine. */
@NullMarked
package dev.shipcast.app.internal.topology;

import org.jspecify.annotations.NullMarked;
