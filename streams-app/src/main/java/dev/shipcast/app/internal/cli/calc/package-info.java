/** The what-if calculators. */
@NullMarked
package dev.shipcast.app.internal.cli.calc;

import org.jspecify.annotations.NullMarked;
