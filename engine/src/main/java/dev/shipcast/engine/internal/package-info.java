/** The engine: it takes input records, and schedules the forecasts of whole projects. It knows no Kafka. */
@NullMarked
package dev.shipcast.engine.internal;

import org.jspecify.annotations.NullMarked;
