/** The built-in page, served live or written as one file. */
@NullMarked
package dev.shipcast.app.internal.page;

import org.jspecify.annotations.NullMarked;
