/** Settings from the YAML file, the environment and flags, and the policies they give. */
@NullMarked
package dev.shipcast.app.internal.config;

import org.jspecify.annotations.NullMarked;
