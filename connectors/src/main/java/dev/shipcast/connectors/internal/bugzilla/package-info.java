/** Bugzilla: one translator for its files and REST API. */
@NullMarked
package dev.shipcast.connectors.internal.bugzilla;

import org.jspecify.annotations.NullMarked;
