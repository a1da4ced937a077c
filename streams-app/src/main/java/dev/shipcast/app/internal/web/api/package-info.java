/** The routes of the HTTP API. */
@NullMarked
package dev.shipcast.app.internal.web.api;

import org.jspecify.annotations.NullMarked;
