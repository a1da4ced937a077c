/** The HTTP server and what guards it. */
@NullMarked
package dev.shipcast.app.internal.web.http;

import org.jspecify.annotations.NullMarked;
