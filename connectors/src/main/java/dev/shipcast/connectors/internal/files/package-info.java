/** Reads files as people export them, recognised by content and as streams. */
@NullMarked
package dev.shipcast.connectors.internal.files;

import org.jspecify.annotations.NullMarked;
