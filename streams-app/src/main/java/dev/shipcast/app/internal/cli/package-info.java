/** What the commands share: options, and the reading of files without a broker. */
@NullMarked
package dev.shipcast.app.internal.cli;

import org.jspecify.annotations.NullMarked;
