package dev.shipcast.connectors.internal.files;

import dev.shipcast.connectors.internal.text.DateOrder;
import dev.shipcast.connectors.internal.text.DateReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settles whether a table's dates have the day or the month first, by reading them all when the first one needs it. */
final class DateColumns implements Supplier<DateOrder> {
    private final Rows rows;
    private final Function<List<String>, Stream<String>> datesOfRow;
    private @Nullable DateOrder order;

    DateColumns(ReadOptions options, Rows rows, Function<List<String>, Stream<String>> datesOfRow) {
        this.rows = rows;
        this.datesOfRow = datesOfRow;
        this.order = options.dateOrder;
    }

    @Override
    public DateOrder get() {
        if (order == null) {
            Set<DateOrder> possible = EnumSet.of(DateOrder.DMY, DateOrder.MDY);
            try {
                rows.forEach((number, cells) -> datesOfRow
                        .apply(cells)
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
