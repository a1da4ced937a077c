/** A seeded, simulated project whose true parameters are known. */
@NullMarked
package dev.shipcast.app.internal.simulation;

import org.jspecify.annotations.NullMarked;
