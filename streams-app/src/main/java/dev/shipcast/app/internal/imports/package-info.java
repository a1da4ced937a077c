/** From files to input records, with an account of every row. */
@NullMarked
package dev.shipcast.app.internal.imports;

import org.jspecify.annotations.NullMarked;
