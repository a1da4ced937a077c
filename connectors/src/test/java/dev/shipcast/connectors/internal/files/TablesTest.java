package dev.shipcast.connectors.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shipcast.schemas.CountSeries;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    private static final String CLEAN = """
            Issue key,Issue Type,Status,Resolution,Created,Resolved,Component/s,Component/s
            SHOP-1,Bug,Done,Fixed,2026-03-02 14:05,2026-03-15 09:00,Café,Web
            SHOP-2,Bug,Open,,2026-03-04 08:00,,,
            """;

    static Stream<byte[]> untidyForms() throws IOException {
        ByteArrayOutputStream gzipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(gzipped)) {
            out.write(CLEAN.getBytes(UTF_8));
        }
        Stream<String> texts = Stream.of(
                "\uFEFF" + CLEAN,
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                "Bugs, all of them\n\n" + CLEAN,
                "sep=;\n" + CLEAN.replace(',', ';'),
                CLEAN.replace("\n", "\n,,,\n\n"),
                CLEAN.replace(",", "\u00A0 , "),
                CLEAN.replace("Issue key", "ISSUE KEY"),
                CLEAN.replace("Created", "Ｃｒｅａｔｅｄ"),
                CLEAN.replace("Component/s", "Components"),
                CLEAN + CLEAN.lines().findFirst().orElseThrow(),
                CLEAN.replaceAll("2026-03-(\\d\\d)", "$1/03/2026"),
                CLEAN.replaceAll("2026-03-(\\d\\d)", "03/$1/26"),
                CLEAN.replaceAll("2026-03-(\\d\\d)", "$1/Mär/26"));
        return Stream.concat(
                texts.map(text -> text.getBytes(UTF_8)),
                Stream.of(
                        gzipped.toByteArray(),
                        workbook(),
                        CLEAN.getBytes(StandardCharsets.UTF_16),
                        CLEAN.getBytes(StandardCharsets.UTF_16LE),
                        CLEAN.getBytes(Charset.forName("windows-1252"))));
    }

    private static byte[] workbook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var workbook = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("About").value(0, 0, "An export");
            var sheet = workbook.newWorksheet("Bugs");
            List<String> lines = CLEAN.lines().toList();
            for (int row = 0; row < lines.size(); row++) {
                String[] cells = lines.get(row).split(",", -1);
                for (int column = 0; column < cells.length; column++) {
                    if (cells[column].startsWith("2026")) {
                        sheet.value(row + 2, column, LocalDateTime.parse(cells[column].replace(' ', 'T')));
                    } else if (!cells[column].isEmpty()) {
                        sheet.value(row + 2, column, cells[column]);
                    }
                }
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void aJiraRowKeepsItsComponentsInOrder() throws IOException {
        assertThat(Collected.of(CLEAN).defects.get(0))
                .extracting("project", "tracker", "id", "components", "closedAt")
                .containsExactly(
                        "SHOP", "jira", "SHOP-1", List.of("Café", "Web"), Instant.parse("2026-03-15T09:00:00Z"));
    }

    @ParameterizedTest
    @MethodSource("untidyForms")
    void untidyFilesGiveTheSameEvents(byte[] file) throws IOException {
        assertThat(Collected.of(file).defects).isEqualTo(Collected.of(CLEAN).defects);
    }

    @Test
    void anAmbiguousDateOrderIsNeverGuessed() throws IOException {
        String file = "Created\n01/02/2026\n03/04/2026\n";
        assertThatThrownBy(() -> Collected.of(file, "skip-bad-rows=true"))
                .hasMessageContaining("ambiguous", "--date-order");
        assertThat(Collected.of(file, "date-order=mdy", "zone=+02:00")
                        .defects
                        .get(0)
                        .getCreatedAt())
                .isEqualTo("2026-01-01T22:00:00Z");
    }

    @Test
    void bugzillasAndGitLabsCsvAreKnown() throws IOException {
        assertThat(Collected.of(
                                "\"Bug ID\",\"Product\",\"Component\",\"Severity\",\"Resolution\",\"Opened\"\n7,\"Ant\",\"Core\",\"major\",\" ---\",\"2001-01-09 15:53:58\"")
                        .defects
                        .get(0))
                .extracting("tracker", "project", "id", "closed", "severity")
                .containsExactly("bugzilla", "Ant", "7", false, "major");
        assertThat(Collected.of(
                                "Title,Issue ID,URL,State,Created At (UTC),Closed At (UTC),Labels\nx,3,https://git.example/a/b/-/issues/3,Closed,2026-01-01 10:00:00,2026-01-02 10:00:00,\"type::bug,ui\"")
                        .defects
                        .get(0))
                .extracting("tracker", "project", "id", "closed", "labels")
                .containsExactly("gitlab", "a/b", "a/b#3", true, List.of("type::bug", "ui"));
    }

    @Test
    void anyOtherTrackerWorksByAMapping() throws IOException {
        assertThat(Collected.of("Nr;Seen;Part\n9;2026-01-05;pump", "columns=id=Nr,created=Seen,component=Part")
                        .defects
                        .get(0))
                .extracting("id", "components")
                .containsExactly("9", List.of("pump"));
    }

    @Test
    void rowsWithoutAnIdKeepTheirIdsInAnotherOrder() throws IOException {
        assertThat(Collected.of("Summary,Created\na,2026-01-01\nb,2026-01-01\nb,2026-01-01").defects)
                .doesNotHaveDuplicates()
                .containsExactlyInAnyOrderElementsOf(
                        Collected.of("Summary,Created\nb,2026-01-01\nb,2026-01-01\na,2026-01-01").defects);
    }

    @Test
    void exactlyAThousandRowsLookCutOff() throws IOException {
        assertThat(Collected.of("Key,Created\n" + "A-1,2026-01-01\n".repeat(1_000)).warnings)
                .singleElement()
                .asString()
                .contains("exactly 1,000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "T,FC\n1,2\n3,0\n4,5",
                "CFC;T\n2;1\n2;3,0\n7;4",
                "\"\",\"time\",\"fault\"\n\"1\",1,2\n\"2\",2,0\n\"3\",1,5",
                "T,FC\n0,0\n1,2\n3,0\n4,5"
            })
    void everyFormOfASeriesIsTheSame(String file) throws IOException {
        assertThat(Collected.of(file).series)
                .containsExactly(
                        new CountSeries("export", "export", List.of(1.0, 3.0, 4.0), List.of(2, 0, 5), false, Map.of()));
    }

    @Test
    void failureTimesMergeTheirTies() throws IOException {
        assertThat(Collected.of("FN,IF\n1,3\n2,0\n3,4").series.get(0))
                .extracting("ends", "counts", "exact")
                .containsExactly(List.of(3.0, 7.0), List.of(2, 1), true);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "Key,Created/A-1,2026-01-01/A-2,\"2026|export, row 3: a quote is never closed",
                "Key,Created/A-1,2026-01-01,x|export, row 2: it has 3 cells",
                "Key,Created/A-1,2026-02-30|export, row 2: Created: '2026-02-30' is no date",
                "Key,Created|export: it holds no items",
                "# saved today/[{}]|export, line 1 is a comment",
                "T,FC/2,1/1,1|export, row 3: T must increase",
                "T,FC/1,-1|export, row 2: FC must be a number",
                "T,CFC/1,4/2,3|export, row 3: CFC is cumulative"
            })
    void faultsNameTheirRow(String file, String message) {
        assertThatThrownBy(() -> Collected.of(file.replace('/', '\n'))).hasMessageStartingWith(message);
    }
}
