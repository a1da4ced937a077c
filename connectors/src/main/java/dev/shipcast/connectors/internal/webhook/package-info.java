/** Checks that a webhook is authentic, and translates it. */
@NullMarked
package dev.shipcast.connectors.internal.webhook;

import org.jspecify.annotations.NullMarked;
