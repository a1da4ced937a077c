/** From files to input records, with an account of every row. */
@NullMarked
package dev.shipcast.app.internal.ingest.files;

import org.jspecify.annotations.NullMarked;
