package dev.shipcast.connectors.internal.files;

import dev.shipcast.connectors.internal.text.DateOrder;
import dev.shipcast.connectors.internal.text.DateReader;
import dev.shipcast.connectors.internal.text.Words;
import dev.shipcast.schemas.internal.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table as a series or as a tracker's export. */
final class Tables {
    private final Source source;
    private final Rows rows;
    private final Header header;
    private @Nullable DateOrder order;

    private Tables(Source source, Rows rows) {
        this.source = source;
        this.rows = rows;
        this.header = rows.header();
        this.order = source.options.dateOrder;
    }

    static void read(Source source, Rows rows) throws IOException {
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
        } else {
            throw new IllegalArgumentException("it does not say when each item was reported; add the column "
                    + (rows.header().tracker().equals("bugzilla") ? "Opened" : "Created")
                    + " to the export, or name yours with --columns created=NAME");
        }
    }

    /** Returns whether a row is empty, or repeats the header, as where two exports were joined. */
    static boolean isFiller(Header header, List<String> cells) {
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
    static void checkWidth(Header header, List<String> cells) {
        for (int at = header.keys.size(); at < cells.size(); at++) {
            if (!Names.trim(cells.get(at)).isEmpty()) {
                throw new IllegalArgumentException("it has " + cells.size() + " cells, but the header has "
                        + header.keys.size() + "; is a cell with a delimiter not in quotes?");
            }
        }
    }

    private void items() throws IOException {
        RowTranslator translator = new RowTranslator(source, new DateReader(source.options.zone, this::order));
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

    /** Reads all dates of the file once more, when the first one needs an order. */
    private DateOrder order() {
        if (order == null) {
            Set<DateOrder> possible = EnumSet.of(DateOrder.DMY, DateOrder.MDY);
            try {
                rows.forEach((number, cells) -> Stream.of(Column.CREATED, Column.UPDATED, Column.CLOSED)
                        .flatMap(column -> header.all(column, cells).stream())
                        .forEach(date -> DateReader.possibleOrders(date)
                                .filter(orders -> !orders.isEmpty())
                                .ifPresent(possible::retainAll)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (IllegalArgumentException e) {
                throw new WholeFileException(String.valueOf(e.getMessage()));
            }
            if (possible.size() != 1) {
                throw new WholeFileException(
                        possible.isEmpty()
                                ? "some of its dates have the day first and some the month; mend them, or choose with --date-order dmy, mdy or ymd"
                                : "its dates are ambiguous: they could have the day or the month first; say which with --date-order dmy or mdy");
            }
            order = possible.iterator().next();
        }
        return order;
    }
}
