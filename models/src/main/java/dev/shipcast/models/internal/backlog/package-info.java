/** When will the open defects be closed, going by how the project has closed defects of their age? */
@NullMarked
package dev.shipcast.models.internal.backlog;

import org.jspecify.annotations.NullMarked;
