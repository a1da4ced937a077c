/** The command that holds all others. */
@NullMarked
package dev.shipcast.app.internal.cli.root;

import org.jspecify.annotations.NullMarked;
