/** The demo: a seeded, simulated project whose true parameters are known, and its replay. */
@NullMarked
package dev.shipcast.app.internal.demo;

import org.jspecify.annotations.NullMarked;
