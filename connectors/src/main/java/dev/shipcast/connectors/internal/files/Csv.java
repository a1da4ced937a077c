package dev.shipcast.connectors.internal.files;

import dev.shipcast.connectors.internal.text.Decoded;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Delimited text. Its header and delimiter are the line and the character that together give the most known headings. */
final class Csv implements Rows {
    private static final int HEAD_CHARACTERS = 1 << 18;

    private final Source source;
    private final Header header;
    private final int headerLine;
    private final String delimiter;
    private boolean warned;

    Csv(Source source) throws IOException {
        this.source = source;
        List<String> lines = head(source).lines().limit(HEADER_WITHIN).toList();
        Header best = new Header(List.of(), source.options);
        int bestLine = 0;
        String bestDelimiter = ",";
        for (int line = 0; line < lines.size() && best.score() < 4; line++) {
            for (String candidate : source.options.delimiters()) {
                Header tried = new Header(cells(lines.get(line), candidate), source.options);
                if (tried.score() > best.score()) {
                    best = tried;
                    bestLine = line;
                    bestDelimiter = candidate;
                }
            }
        }
        if (best.score() == 0) {
            throw Rows.noHeader(source.options);
        }
        header = best;
        headerLine = bestLine;
        delimiter = bestDelimiter;
    }

    /** Returns the start of a file's text. */
    static String head(Source source) throws IOException {
        try (Decoded text = source.open()) {
            char[] head = new char[HEAD_CHARACTERS];
            int size = 0;
            for (int read = 0; read >= 0 && size < head.length; read = text.read(head, size, head.length - size)) {
                size += read;
            }
            return new String(head, 0, size);
        }
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public boolean decimalComma() {
        return !delimiter.equals(",");
    }

    @Override
    public void forEach(Visitor visitor) throws IOException {
        try (Decoded text = source.open()) {
            text.startRow();
            BufferedReader lines = new BufferedReader(text);
            for (int line = 0; line <= headerLine; line++) {
                var unused = lines.readLine();
            }
            Iterator<CSVRecord> records =
                    CSVParser.parse(lines, format(delimiter)).iterator();
            for (long number = headerLine + 2L; hasNext(records, number); number++) {
                visitor.row(number, Arrays.asList(records.next().values()));
                text.startRow();
            }
            if (text.guessedEncoding() && !warned) {
                warned = true;
                source.sink.warning(
                        "it is not UTF-8, and was read as Windows-1252; --encoding names another code page");
            }
        }
    }

    private static boolean hasNext(Iterator<CSVRecord> records, long number) {
        try {
            return records.hasNext();
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException cause) {
                throw new IllegalArgumentException(
                        "row " + number + ": "
                                + (String.valueOf(cause.getMessage()).contains("EOF")
                                        ? "a quote is never closed; the file may be cut off"
                                        : "text follows a closing quote; a quote inside a cell must be doubled"),
                        e);
            }
            throw e;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("row " + number + ": " + e.getMessage(), e);
        }
    }

    private static List<String> cells(String line, String delimiter) throws IOException {
        try (CSVParser parser = CSVParser.parse(
                line,
                format(delimiter)
                        .builder()
                        .setLenientEof(true)
                        .setTrailingData(true)
                        .get())) {
            return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
        }
    }

    private static CSVFormat format(String delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }
}
