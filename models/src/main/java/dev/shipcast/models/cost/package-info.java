/** When is releasing cheapest? The cost model of Awasthi and Chaudhary. */
@NullMarked
package dev.shipcast.models.cost;

import org.jspecify.annotations.NullMarked;
