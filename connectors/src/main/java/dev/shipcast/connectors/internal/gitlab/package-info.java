/** GitLab: one translator for its files, webhooks and REST API. */
@NullMarked
package dev.shipcast.connectors.internal.gitlab;

import org.jspecify.annotations.NullMarked;
