package dev.shipcast.connectors.internal.files;

import dev.shipcast.connectors.internal.junit.ReportFiles;
import dev.shipcast.connectors.internal.text.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The sheet of an xlsx workbook that has the best header. Dates in it are serial numbers, which the date reader knows. */
final class Workbook implements Rows {
    private final Path file;
    private Header header;
    private int sheet;
    private int headerRow;

    Workbook(Path file, ReadOptions options) throws IOException {
        this.file = file;
        ReportFiles.checkSize(file, name -> true);
        if (ReportFiles.checkSize(file, name -> !name.contains("/worksheets/") && !name.contains("/media/"))
                > Limits.WORKBOOK_TEXT_BYTES) {
            throw new IllegalArgumentException("its texts are larger than " + (Limits.WORKBOOK_TEXT_BYTES >> 20)
                    + " MB, which is the limit; save it as CSV");
        }
        header = new Header(List.of(), options);
        try (ReadableWorkbook workbook = parsed(this::open)) {
            if (workbook.isDate1904()) {
                throw new IllegalArgumentException(
                        "it uses the 1904 date system; turn that off in the workbook's options, or save it as CSV");
            }
            for (Sheet each : workbook.getSheets().toList()) {
                try (Stream<Row> rows = parsed(each::openStream)) {
                    for (Row row : parsed(() -> rows.limit(HEADER_WITHIN).toList())) {
                        Header tried = new Header(cells(row), options);
                        if (tried.score() > header.score()) {
                            header = tried;
                            sheet = each.getIndex();
                            headerRow = row.getRowNum();
                        }
                    }
                }
            }
        }
        if (header.score() == 0) {
            throw Rows.noHeader(options);
        }
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public boolean decimalComma() {
        return true;
    }

    @Override
    public void forEach(Visitor visitor) throws IOException {
        try (ReadableWorkbook workbook = parsed(this::open);
                Stream<Row> rows =
                        parsed(() -> workbook.getSheet(sheet).orElseThrow().openStream())) {
            Iterator<Row> iterator = rows.iterator();
            while (parsed(iterator::hasNext)) {
                Row row = iterator.next();
                if (row.getRowNum() > headerRow) {
                    visitor.row(row.getRowNum(), cells(row));
                }
            }
        }
    }

    private ReadableWorkbook open() throws IOException {
        return new ReadableWorkbook(file.toFile());
    }

    private static List<String> cells(Row row) {
        return row.stream().map(Workbook::text).toList();
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null || cell.getType() != CellType.NUMBER) {
            return cell == null ? "" : cell.getText();
        }
        return Math.abs(cell.asNumber().scale()) > 30
                ? cell.asNumber().toString()
                : cell.asNumber().stripTrailingZeros().toPlainString();
    }

    /** The library reports a damaged workbook with many kinds of exception. */
    private static <T> T parsed(Callable<T> step) {
        try {
            return step.call();
        } catch (Exception e) {
            throw new IllegalArgumentException(
                    "the workbook is damaged ("
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse("") + ")",
                    e);
        }
    }
}
