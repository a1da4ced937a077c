/** GitHub: one translator for its files, webhooks and REST API. */
@NullMarked
package dev.shipcast.connectors.internal.github;

import org.jspecify.annotations.NullMarked;
