/** Jenkins: its builds and their test reports. */
@NullMarked
package dev.shipcast.connectors.internal.jenkins;

import org.jspecify.annotations.NullMarked;
