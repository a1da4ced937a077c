/** The {@code forecast} command. */
@NullMarked
package dev.shipcast.app.internal.cli.forecast;

import org.jspecify.annotations.NullMarked;
