/** The newest state of each defect, and what it adds to the tally. */
@NullMarked
package dev.shipcast.app.internal.ledger;

import org.jspecify.annotations.NullMarked;
