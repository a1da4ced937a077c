package dev.shipcast.app.promises;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.app.internal.service.Service;
import dev.shipcast.app.support.Cli;
import dev.shipcast.app.support.InProcess;
import dev.shipcast.app.support.ShipcastProcess;
import dev.shipcast.connectors.internal.text.Snapshot;
import dev.shipcast.schemas.AlertState;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.support.Http;
import dev.shipcast.schemas.support.TestClock;
import dev.shipcast.schemas.support.TestJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every later version must open the data folders in src/test/resources/stored with the same numbers. Never change one:
 * add a folder for each new format. docs/architecture.md says what they hold.
 */
class DataFolderIT {
    private static final Path STORED = Path.of("src/test/resources/stored/format-1");

    @TempDir
    Path folder;

    private JsonNode expected;

    @BeforeEach
    void unpack() throws IOException {
        expected = TestJson.parse(Files.readString(STORED.resolve("answers.json")));
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(STORED.resolve("data.zip")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
    }

    @Test
    void itsStateGivesTheSameNumbersAndTakesNewEvents() throws Exception {
        try (Service service = start()) {
            Http http = InProcess.http(service);
            // A change of policy, and back, makes the pipeline work every figure out afresh from its state.
            for (String project : List.of("shop", "weekly")) {
                for (int target : new int[] {99, 5}) {
                    http.call("PUT", "/api/v1/policies?release=all&project=" + project, "{\"target\": " + target + "}");
                    await().atMost(ShipcastProcess.PATIENCE)
                            .until(() -> service.context()
                                            .view()
                                            .release(project, "all")
                                            .orElseThrow()
                                            .getTarget()
                                    == target);
                }
            }
            expected.fieldNames().forEachRemaining(route -> assertAnswers(http, route));

            DefectEvent duplicate = Snapshot.of("jira", "shop", "SHOP-1", Instant.parse("2026-03-02T00:16:00Z"), null);
            Snapshot.close(duplicate, "Duplicate", Instant.parse("2026-06-09T00:00:00Z"));
            service.context().publisher().publish(List.of(duplicate));
            http.call(
                    "POST",
                    "/api/v1/imports?project=shop&build=3&branch=main&commit=c3&started-at=2026-06-03",
                    Files.readString(STORED.resolve("green.xml")));
            await().atMost(ShipcastProcess.PATIENCE)
                    .untilAsserted(() -> assertThat(service.context()
                                    .view()
                                    .release("shop", "all")
                                    .orElseThrow())
                            .extracting("found", "ci.runs", "ci.failures", "ci.failing")
                            .containsExactly(124L, 3L, 1L, 0L));
        }
    }

    @Test
    void itsInputTopicsGiveTheSameNumbersAfterAReset() throws Exception {
        Cli reset = Cli.run("reset", "--yes", "--data-dir", folder.resolve("data"));
        assertThat(reset.exit()).as(reset.err()).isZero();
        try (Service service = start()) {
            assertAnswers(InProcess.http(service), "/api/v1/forecasts");
            await().atMost(ShipcastProcess.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(InProcess.alertStates(service, "shop/all/remaining-over-limit"::equals))
                                    .containsExactly(AlertState.FIRING, AlertState.RESOLVED, AlertState.FIRING));
        }
    }

    private Service start() throws IOException, InterruptedException {
        return InProcess.start(folder, "", new TestClock(Instant.parse("2026-12-19T00:00:00Z")));
    }

    private void assertAnswers(Http http, String route) {
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertHolds(http.json(route), expected.path(route), route));
    }

    /** Fields may be added. */
    private static void assertHolds(JsonNode actual, JsonNode expected, String where) {
        if (expected.isObject()) {
            expected.properties()
                    .forEach(field ->
                            assertHolds(actual.path(field.getKey()), field.getValue(), where + "/" + field.getKey()));
        } else if (expected.isArray()) {
            assertThat(actual.size()).as(where).isEqualTo(expected.size());
            IntStream.range(0, expected.size())
                    .forEach(index -> assertHolds(actual.path(index), expected.path(index), where + "/" + index));
        } else {
            assertThat(actual).as(where).isEqualTo(expected);
        }
    }
}
