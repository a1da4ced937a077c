package dev.shipcast.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.app.support.ShipcastProcess;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Past each limit comes one line that names it, in a heap far smaller than the input. */
@Tag("slow")
class LimitsIT {
    private static final String MEGABYTE = "x".repeat(1_000_000);

    @TempDir
    Path folder;

    static Stream<Arguments> excesses() {
        return Stream.of(
                Arguments.of("longer than 8,000,000", "Key,Created\n\"", MEGABYTE, 150),
                Arguments.of("longer than 8,000,000", "Key,Created\nA-1,2026-01-01", ",".repeat(1_000_000), 150),
                Arguments.of("8,?000,?000", "{\"key\": \"", MEGABYTE, 150),
                Arguments.of("1,000,000 values", "{\"fields\": [", "{},".repeat(300_000), 150),
                Arguments.of("8,?000,?000", "<testsuite name=\"", MEGABYTE, 150),
                Arguments.of("8,000,000", "<testsuite><!--", MEGABYTE, 150),
                // Long texts of XML are passed over, so these are read to their end.
                Arguments.of("cut off", "<bugzilla><bug><product>", MEGABYTE, 150),
                Arguments.of("cut off", "<testsuite><system-out><![CDATA[", MEGABYTE, 150),
                Arguments.of("nesting depth", "", "[".repeat(1_000_000), 150),
                Arguments.of("Depth", "", "<testsuite>".repeat(100_000), 150),
                Arguments.of("50,000 tags", "<html><table><tr>", "<td>x".repeat(200_000), 30),
                Arguments.of("50,000 tags", "<html>", "<div>".repeat(200_000), 30),
                Arguments.of("8,000,000", "{\"results\": {\"tests\": [{\"name\": \"", MEGABYTE, 150),
                Arguments.of("in the future", "Key,Created\n", "A-1,9999-01-01\n", 1),
                Arguments.of(
                        "limits.modules",
                        "Key,Created,Component\n",
                        IntStream.range(0, 20_001)
                                .mapToObj(row -> "A-" + row + ",2026-01-01,m" + row + "\n")
                                .collect(Collectors.joining()),
                        1));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("excesses")
    void anExcessIsRefused(String message, String start, String repeated, int times) throws IOException {
        try (OutputStream out = Files.newOutputStream(folder.resolve("export"))) {
            write(out, start, repeated, times);
        }
        assertRefused(message);
    }

    @Test
    void soIsAFileThatUnpacksToTooMuch() throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("export")))) {
            write(out, "<testsuite>", " ".repeat(1_000_000), 300);
        }
        assertRefused("unpacks to more than");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(folder.resolve("export")))) {
            out.putNextEntry(new ZipEntry("report.xml"));
            write(out, "<testsuite>", " ".repeat(1_000_000), 300);
        }
        assertRefused("unpacks to more than");
    }

    private static void write(OutputStream out, String start, String repeated, int times) throws IOException {
        out.write(start.getBytes(UTF_8));
        for (int time = 0; time < times; time++) {
            out.write(repeated.getBytes(UTF_8));
        }
    }

    private void assertRefused(String message) throws IOException {
        try (ShipcastProcess forecast =
                new ShipcastProcess(folder, Map.of("JAVA_OPTS", "-Xmx128m"), "forecast", "export")) {
            assertThat(forecast.exit()).as(forecast::output).isEqualTo(2);
            assertThat(forecast.output().lines().filter(line -> !line.startsWith("Reading")))
                    .singleElement()
                    .asString()
                    .containsPattern(message);
        }
    }
}
