/** What will further tests gain, and in how many cycles? Worwa's model of test cycles. */
@NullMarked
package dev.shipcast.models.cycles;

import org.jspecify.annotations.NullMarked;
