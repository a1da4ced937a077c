/** Ledger, tally, forecast and release for whole projects, the same with and without Kafka. */
@NullMarked
package dev.shipcast.app.internal.engine;

import org.jspecify.annotations.NullMarked;
