/** The CI side of the ledger: failures, distinct errors, flaky tests and recovery. */
@NullMarked
package dev.shipcast.app.internal.ci;

import org.jspecify.annotations.NullMarked;
