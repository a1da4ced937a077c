/** A running Shipcast: the pipeline, and the features around it. */
@NullMarked
package dev.shipcast.app.internal.service;

import org.jspecify.annotations.NullMarked;
