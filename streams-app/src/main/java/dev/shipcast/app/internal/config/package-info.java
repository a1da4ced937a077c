/** Settings from the YAML file, the environment and flags. */
@NullMarked
package dev.shipcast.app.internal.config;

import org.jspecify.annotations.NullMarked;
