package dev.shipcast.app.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.app.internal.json.ForecastDocument;
import dev.shipcast.app.internal.json.RecordWriter;
import dev.shipcast.schemas.ModuleForecast;
import dev.shipcast.schemas.ReleaseForecast;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** A row for each release, with an empty module, and a row for each module. Columns are the JSON fields' paths. */
public final class ForecastCsv {
    private static final List<String> COLUMNS = List.of(
            "project",
            "release",
            "module",
            "asOf",
            "verdict",
            "found",
            "open",
            "trend",
            "remaining.low",
            "remaining.median",
            "remaining.high",
            "horizon",
            "target",
            "probability",
            "targetDate.low.date",
            "targetDate.median.date",
            "targetDate.high.date",
            "cheapestDate.low.date",
            "cheapestDate.median.date",
            "cheapestDate.high.date",
            "model.name");
    private static final List<String> OUTLOOK = List.of("ahead", "low", "median", "high");

    private ForecastCsv() {}

    /** Prints a document. */
    public static void print(ForecastDocument document, PrintWriter out) throws IOException {
        List<String> columns = new ArrayList<>(COLUMNS);
        int spans = Stream.concat(
                        document.releases().stream().map(ReleaseForecast::getOutlook),
                        document.modules().stream().map(ModuleForecast::getOutlook))
                .filter(Objects::nonNull)
                .mapToInt(List::size)
                .max()
                .orElse(0);
        for (int span = 0; span < spans; span++) {
            for (String field : OUTLOOK) {
                columns.add("outlook." + span + "." + field);
            }
        }
        CSVPrinter csv = new CSVPrinter(
                out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
        csv.printRecord(columns);
        for (ReleaseForecast release : document.releases()) {
            csv.printRecord(cells(release, columns));
            for (ModuleForecast module : document.modulesOf(release)) {
                csv.printRecord(cells(module, columns));
            }
        }
        csv.flush();
    }

    /** Returns a name so that a spreadsheet shows it and does not run it as a formula. */
    public static String text(String name) {
        return name.matches("(?s)\\s*[=+\\-@].*|[\t\r].*") ? "'" + name : name;
    }

    private static List<String> cells(SpecificRecordBase forecast, List<String> columns) {
        JsonNode json = RecordWriter.json(forecast);
        return columns.stream()
                .map(column -> json.at("/" + column.replace('.', '/')))
                .map(cell -> cell.isTextual() ? text(cell.asText()) : cell.asText(""))
                .toList();
    }
}
