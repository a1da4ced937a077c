/** Where should the test budget go? The module priorities of Awasthi and Chaudhary. */
@NullMarked
package dev.shipcast.models.priority;

import org.jspecify.annotations.NullMarked;
