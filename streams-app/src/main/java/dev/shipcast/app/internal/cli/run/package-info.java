/** The commands that start a Shipcast. */
@NullMarked
package dev.shipcast.app.internal.cli.run;

import org.jspecify.annotations.NullMarked;
