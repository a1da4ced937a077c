/** Words, dates and JSON values as trackers and people write them. */
@NullMarked
package dev.shipcast.connectors.internal.text;

import org.jspecify.annotations.NullMarked;
