package dev.shipcast.app.internal.report;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Text in aligned columns. Names come from trackers, so control characters in them never reach the terminal. */
public final class Table {
    private static final int WIDEST_CELL = 44;

    private final List<List<String>> rows = new ArrayList<>();
    private final String alignment;

    /** Starts a table with a letter for each column, {@code l} or {@code r}, and the headings. */
    public Table(String alignment, String... headings) {
        this.alignment = alignment;
        row(headings);
    }

    /** Returns text without the characters that would steer a terminal. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", " ");
    }

    /** Returns a number to four significant digits, or nothing for null. */
    public static String figure(@Nullable Double value) {
        if (value == null) {
            return "";
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros();
        return value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9)
                ? rounded.toPlainString()
                : String.format(Locale.ROOT, "%.3e", value);
    }

    /** Adds a row. */
    public void row(String... cells) {
        rows.add(Arrays.stream(cells)
                .map(Table::printable)
                .map(cell -> cell.length() > WIDEST_CELL ? cell.substring(0, WIDEST_CELL - 3) + "..." : cell)
                .toList());
    }

    /** Prints the table, leaving out the columns in which every row is empty. */
    public void print(PrintWriter out) {
        int[] widths = new int[alignment.length()];
        for (int column = 0; column < widths.length; column++) {
            int at = column;
            boolean used = rows.stream().skip(1).anyMatch(row -> !row.get(at).isEmpty());
            widths[column] = used
                    ? rows.stream().mapToInt(row -> row.get(at).length()).max().orElse(0)
                    : 0;
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                if (widths[column] > 0) {
                    String padding = " ".repeat(widths[column] - row.get(column).length());
                    line.append("  ")
                            .append(
                                    alignment.charAt(column) == 'r'
                                            ? padding + row.get(column)
                                            : row.get(column) + padding);
                }
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
