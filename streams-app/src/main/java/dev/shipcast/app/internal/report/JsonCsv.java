package dev.shipcast.app.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** JSON objects as rows of CSV. A column's name is the path of its value, such as {@code remaining.low}. */
public final class JsonCsv {
    private JsonCsv() {}

    /** Prints every value that any of the rows has. */
    public static void print(List<? extends JsonNode> rows, PrintWriter out) throws IOException {
        Set<String> columns = new LinkedHashSet<>();
        rows.forEach(row -> paths("", row, columns));
        print(List.copyOf(columns), rows.stream(), out);
    }

    static void print(List<String> columns, Stream<? extends JsonNode> rows, PrintWriter out) throws IOException {
        CSVPrinter csv = new CSVPrinter(
                out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
        csv.printRecord(columns);
        for (Iterator<? extends JsonNode> each = rows.iterator(); each.hasNext(); ) {
            JsonNode row = each.next();
            csv.printRecord(columns.stream()
                    .map(column -> cell(row.at("/" + column.replace('.', '/'))))
                    .toList());
        }
        csv.flush();
    }

    /** A name that a spreadsheet would run as a formula gets an apostrophe. */
    private static String cell(JsonNode value) {
        String text = value.asText("");
        return value.isTextual() && text.matches("(?s)\\s*[=+\\-@].*|[\t\r].*") ? "'" + text : text;
    }

    private static void paths(String path, JsonNode node, Set<String> columns) {
        String prefix = path.isEmpty() ? "" : path + ".";
        node.properties().forEach(entry -> paths(prefix + entry.getKey(), entry.getValue(), columns));
        for (int index = 0; node.isArray() && index < node.size(); index++) {
            paths(prefix + index, node.get(index), columns);
        }
        if (node.isValueNode()) {
            columns.add(path);
        }
    }
}
