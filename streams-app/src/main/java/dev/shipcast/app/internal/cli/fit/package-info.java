/** The commands that judge models on a history: {@code fit} and {@code backtest}. */
@NullMarked
package dev.shipcast.app.internal.cli.fit;

import org.jspecify.annotations.NullMarked;
