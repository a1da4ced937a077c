/** Whether a release meets its policy, and why, in plain words. */
@NullMarked
package dev.shipcast.engine.internal.verdict;

import org.jspecify.annotations.NullMarked;
