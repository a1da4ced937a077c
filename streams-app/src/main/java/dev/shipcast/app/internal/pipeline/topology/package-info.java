/** The Kafka Streams topology around the engine. */
@NullMarked
package dev.shipcast.app.internal.pipeline.topology;

import org.jspecify.annotations.NullMarked;
