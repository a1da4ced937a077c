/** What are the best and worst dates for the quality target? Wohlin and Vrana's quality constraint model. */
@NullMarked
package dev.shipcast.models.quality;

import org.jspecify.annotations.NullMarked;
