/** The polling core that all sources share: rounds, offsets, heartbeats, retries and secrets. */
@NullMarked
package dev.shipcast.connectors.internal.poll;

import org.jspecify.annotations.NullMarked;
