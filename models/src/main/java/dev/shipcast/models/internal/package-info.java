/** What the models share among themselves. Nothing here is a stable interface. */
@NullMarked
package dev.shipcast.models.internal;

import org.jspecify.annotations.NullMarked;
