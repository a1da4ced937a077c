/** Discards the state of the pipeline, so that it is rebuilt from the input topics. */
@NullMarked
package dev.shipcast.app.internal.pipeline.reset;

import org.jspecify.annotations.NullMarked;
