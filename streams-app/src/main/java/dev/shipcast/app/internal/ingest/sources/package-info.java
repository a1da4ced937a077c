/** The sources of the configuration, hosted in an embedded Connect worker, and the settings of webhooks. */
@NullMarked
package dev.shipcast.app.internal.ingest.sources;

import org.jspecify.annotations.NullMarked;
