package dev.shipcast.connectors.internal.files;

import dev.shipcast.connectors.internal.text.DateReader;
import dev.shipcast.connectors.internal.text.Words;
import dev.shipcast.schemas.internal.Names;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads a table as a tracker's export, a series or a list of releases. */
final class Tables {
    private final Source source;
    private final Rows rows;
    private final Header header;

    private Tables(Source source, Rows rows) {
        this.source = source;
        this.rows = rows;
        this.header = rows.header();
    }

    static void read(Source source, Rows rows) throws IOException {
        if (source.options.wantsReleases()) {
            ReleaseTable.read(source, rows);
            return;
        }
        source.options.columns.forEach((column, heading) -> {
            if (!rows.header().has(column)) {
                throw new IllegalArgumentException("it has no column " + Words.quote(heading)
                        + ", which --columns names for " + column.flagName());
            }
        });
        if (rows.header().has(Column.CREATED)) {
            new Tables(source, rows).items();
        } else if (SeriesTable.matches(rows.header())) {
            SeriesTable.read(source, rows);
        } else if (ReleaseTable.matches(rows.header()) && !rows.header().has(Column.ID)) {
            ReleaseTable.read(source, rows);
        } else {
            throw new IllegalArgumentException("it does not say when each item was reported; add the column "
                    + (rows.header().tracker().equals("bugzilla") ? "Opened" : "Created")
                    + " to the export, or name yours with --columns created=NAME");
        }
    }

    /** Visits each row that holds anything. A fault in one refuses the table, with the row's number. */
    static void forEachRow(Rows rows, Consumer<List<String>> visitor) throws IOException {
        rows.forEach((number, cells) -> {
            try {
                if (!isFiller(rows.header(), cells)) {
                    checkWidth(rows.header(), cells);
                    visitor.accept(cells);
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("row " + number + ": " + e.getMessage(), e);
            }
        });
    }

    /** Returns whether a row is empty, closes a Markdown fence, or repeats the header, as where two exports were joined. */
    private static boolean isFiller(Header header, List<String> cells) {
        if (cells.size() == 1 && cells.get(0).equals("```")) {
            return true;
        }
        boolean empty = true;
        boolean repeats = cells.size() == header.keys.size();
        for (int at = 0; at < cells.size() && (empty || repeats); at++) {
            empty &= Names.trim(cells.get(at)).isEmpty();
            repeats = repeats
                    && cells.get(at).length() < 200
                    && Names.key(cells.get(at)).equals(header.keys.get(at));
        }
        return empty || repeats;
    }

    /** Refuses a row that is wider than the header: its cells are probably under the wrong headings. */
    private static void checkWidth(Header header, List<String> cells) {
        for (int at = header.keys.size(); at < cells.size(); at++) {
            if (!Names.trim(cells.get(at)).isEmpty()) {
                throw new IllegalArgumentException("it has " + cells.size() + " cells, but the header has "
                        + header.keys.size() + "; is a cell with a delimiter not in quotes?");
            }
        }
    }

    private void items() throws IOException {
        DateColumns order = new DateColumns(
                source.options,
                rows,
                cells -> Stream.of(Column.CREATED, Column.UPDATED, Column.CLOSED)
                        .flatMap(column -> header.all(column, cells).stream()));
        RowTranslator translator = new RowTranslator(source, new DateReader(source.options.zone, order));
        String tracker = header.tracker();
        rows.forEach((number, cells) -> {
            if (!isFiller(header, cells)) {
                source.row(() -> "row " + number, () -> {
                    checkWidth(header, cells);
                    return translator.translate(header, tracker, cells);
                });
            }
        });
        source.finish(-1, false);
    }
}
