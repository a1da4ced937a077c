/** Maximum-likelihood fits as records. */
@NullMarked
package dev.shipcast.app.internal.fits;

import org.jspecify.annotations.NullMarked;
