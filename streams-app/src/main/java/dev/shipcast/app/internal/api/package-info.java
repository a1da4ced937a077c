/** The routes of the HTTP API. */
@NullMarked
package dev.shipcast.app.internal.api;

import org.jspecify.annotations.NullMarked;
