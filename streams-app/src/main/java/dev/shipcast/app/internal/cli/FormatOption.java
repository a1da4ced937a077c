package dev.shipcast.app.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.app.internal.report.JsonCsv;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Option;

/** {@code --format}, and the printing of a result in it. */
public final class FormatOption {
    @Option(names = "--format", paramLabel = "X", description = "table (default), json or csv.")
    private Format format = Format.TABLE;

    /**
     * Prints a result.
     *
     * @param json the result
     * @param rows the objects that become the rows of CSV, with a column for the path of each value
     * @param table prints it for people
     */
    public void print(JsonNode json, List<? extends JsonNode> rows, Runnable table, PrintWriter out)
            throws IOException {
        switch (format) {
            case TABLE -> table.run();
            case JSON -> out.println(json.toPrettyString());
            case CSV -> JsonCsv.print(rows, out);
        }
        out.flush();
    }
}
