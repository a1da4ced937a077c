/** Replays a project's past through the engine, and compares what it would have said with what came. */
@NullMarked
package dev.shipcast.app.internal.backtest;

import org.jspecify.annotations.NullMarked;
