package dev.shipcast.connectors.internal.files;

import java.io.IOException;
import java.util.List;

/** A table that can be read more than once: a CSV file or a workbook's sheet. */
interface Rows {
    /** How far down the header may be, under titles and empty rows. */
    int HEADER_WITHIN = 30;

    /** Takes a row with its number as a spreadsheet shows it. */
    interface Visitor {
        void row(long number, List<String> cells) throws IOException;
    }

    /** Returns the header. */
    Header header();

    /** Returns whether a comma in a number can be its decimal mark. */
    boolean decimalComma();

    /** Visits every row below the header. */
    void forEach(Visitor visitor) throws IOException;

    /** Returns the refusal of a table in which no row looks like a header. */
    static IllegalArgumentException noHeader(ReadOptions options) {
        return new IllegalArgumentException(
                options.wantsReleases()
                        ? ReleaseTable.NEEDS
                        : "no header with known columns was found; a tracker export needs at least a Created column (name yours with --columns created=NAME), and a series needs T and FC");
    }
}
