/** The commands that talk to a running Shipcast. */
@NullMarked
package dev.shipcast.app.internal.cli.remote;

import org.jspecify.annotations.NullMarked;
