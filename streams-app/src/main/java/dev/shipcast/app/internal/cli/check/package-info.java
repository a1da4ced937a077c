/** The {@code check} command. */
@NullMarked
package dev.shipcast.app.internal.cli.check;

import org.jspecify.annotations.NullMarked;
