/** How many defects will be reported against a version once it ships, going by the project's earlier releases? */
@NullMarked
package dev.shipcast.models.internal.releases;

import org.jspecify.annotations.NullMarked;
