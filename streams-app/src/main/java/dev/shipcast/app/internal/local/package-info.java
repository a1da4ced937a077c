/** Local mode: a real Kafka broker and a small schema registry, both on loopback. */
@NullMarked
package dev.shipcast.app.internal.local;

import org.jspecify.annotations.NullMarked;
