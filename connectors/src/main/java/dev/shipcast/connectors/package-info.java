/** Kafka Connect sources for trackers and CI. Their configuration keys are the interface; see docs/sources.md. */
@NullMarked
package dev.shipcast.connectors;

import org.jspecify.annotations.NullMarked;
