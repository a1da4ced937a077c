/** The built-in page and its charts, served live or written as one file. */
@NullMarked
package dev.shipcast.app.internal.web.page;

import org.jspecify.annotations.NullMarked;
