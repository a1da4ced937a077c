/** The sources of the configuration, hosted in an embedded Connect worker, and webhooks. */
@NullMarked
package dev.shipcast.app.internal.sources;

import org.jspecify.annotations.NullMarked;
