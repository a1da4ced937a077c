/** Jira: one translator for its files, webhooks and REST API. */
@NullMarked
package dev.shipcast.connectors.internal.jira;

import org.jspecify.annotations.NullMarked;
