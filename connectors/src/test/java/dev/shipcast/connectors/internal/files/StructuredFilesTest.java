package dev.shipcast.connectors.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shipcast.schemas.TestResult;
import dev.shipcast.schemas.TestStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StructuredFilesTest {
    private static final String JIRA = """
            {"key": "A-2", "fields": {"created": "2026-01-01T10:00:00.000+0100", "status": {"name": "Reopened"}, "resolution": {"name": "Duplicate"},
              "issuelinks": [{"type": {"inward": "is caused by", "outward": "causes"}, "inwardIssue": {"key": "A-1"}},
                             {"type": {"inward": "is caused by", "outward": "causes"}, "outwardIssue": {"key": "A-3"}}]},
             "changelog": {"histories": [
               {"created": "2026-01-05T00:00:00.000+0000", "items": [{"field": "resolution", "fromString": "Fixed", "toString": null}, {"field": "status", "fromString": "Done", "toString": "Reopened"}]},
               {"created": "2026-01-03T00:00:00.000+0000", "items": [{"field": "resolution", "fromString": "Invalid", "toString": null}, {"field": "status", "fromString": "Done", "toString": "Open"}]}]}}""";

    private static byte[] zip(Map<String, String> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void jiraGivesReopenedFixesAndCauses() throws IOException {
        assertThat(Collected.of(JIRA).defects.get(0))
                .extracting("closed", "resolution", "reopenedAt", "causedBy", "createdAt")
                .containsExactly(
                        false,
                        null,
                        List.of(Instant.parse("2026-01-05T00:00:00Z")),
                        List.of("A-1"),
                        Instant.parse("2026-01-01T09:00:00Z"));
    }

    @Test
    void aPageSaysThatItIsIncomplete() throws IOException {
        assertThat(Collected.of("{\"issues\": [" + JIRA + "], \"total\": 2}").incomplete)
                .isTrue();
        assertThat(Collected.of("{\"issues\": [" + JIRA + "], \"nextPageToken\": \"x\"}").incomplete)
                .isTrue();
        assertThat(Collected.of("{\"issues\": [" + JIRA + "], \"nextPageToken\": \"x\"}\n{\"issues\": [" + JIRA
                                + "], \"isLast\": true}")
                        .incomplete)
                .isFalse();
    }

    @Test
    void theGhCommandLineGivesTheEventOfTheRestApi() throws IOException {
        String gh =
                "[{'number': 4, 'url': 'https://github.com/A/b/issues/4', 'state': 'CLOSED', 'stateReason': 'NOT_PLANNED', 'createdAt': '2026-01-01T00:00:00Z', 'closedAt': '2026-01-02T00:00:00Z', 'labels': [{'name': 'bug'}]}]";
        String rest =
                "{'number': 4, 'url': 'https://api.github.com/repos/A/b/issues/4', 'state': 'closed', 'state_reason': 'not_planned', 'created_at': '2026-01-01T00:00:00Z', 'closed_at': '2026-01-02T00:00:00Z', 'labels': [{'name': 'bug'}]}";
        assertThat(Collected.of(gh.replace('\'', '"')).defects)
                .hasSize(1)
                .isEqualTo(Collected.of(rest.replace('\'', '"')).defects);
    }

    @Test
    void aZipOfReportsIsOneBuildWithRetriesFolded() throws IOException {
        Collected read = Collected.of(
                zip(Map.of(
                        "a.xml",
                                "<testsuite name='s'><testcase name='t' time='3,683.445'><failure/></testcase><testcase name='t' time='0,160'/></testsuite>",
                        "b/b.xml",
                                "<testsuite name='s'><testcase name='u' time='80us'><error message='port 81 is busy'/></testcase><testcase name='v' time='3,683.445'><failure message='port 92 is busy'/><failure/></testcase></testsuite>",
                        "coverage.xml", "<coverage/>")),
                "build=7",
                "module=m");
        List<TestResult> tests = read.runs.get(0).getTests();

        assertThat(tests)
                .extracting(TestResult::getStatus)
                .containsExactly(TestStatus.FLAKY, TestStatus.ERROR, TestStatus.FAILED);
        assertThat(tests.stream().mapToDouble(TestResult::getSeconds).toArray())
                .containsExactly(new double[] {0.16, 8e-5, 3_683.445}, Assertions.within(1e-12));
        assertThat(tests.get(1).getErrorSignature())
                .isNotNull()
                .isEqualTo(tests.get(2).getErrorSignature());
        assertThat(read.runs.get(0)).extracting("build", "startedAt").containsExactly("7", Collected.NOW);
    }

    @Test
    void noEntityIsExpandedOrLoaded(@TempDir Path folder) throws IOException {
        Path own = Files.writeString(folder.resolve("own.txt"), "2026-01-01");
        String declaration = "<!DOCTYPE bugzilla [<!ENTITY e SYSTEM '" + own.toUri() + "'>]>";
        assertThatThrownBy(() -> Collected.of(declaration
                        + "<bugzilla><bug><bug_id>1</bug_id><creation_ts>&e;</creation_ts></bug></bugzilla>"))
                .hasMessageContaining("the XML is broken");
    }

    @Test
    void whatExceedsALimitIsRefusedBeforeItFillsTheHeap() throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bomb)) {
            out.write("<testsuite>".getBytes(UTF_8));
            for (int megabyte = 0; megabyte < 100; megabyte++) {
                out.write(" ".repeat(1 << 20).getBytes(UTF_8));
            }
        }
        assertThatThrownBy(() -> Collected.of(bomb.toByteArray())).hasMessageContaining("unpacks to more than");
        assertThatThrownBy(() -> Collected.of("Key,Created\n\"" + "x".repeat(9_000_000)))
                .hasMessageContaining("row 2: it is longer than 8,000,000");
        assertThatThrownBy(() -> Collected.of("{\"a\": [" + "1,".repeat(4_500_000)))
                .hasMessageContaining("more than 1,000,000 values");
        assertThatThrownBy(() -> Collected.of("[".repeat(100_000))).hasMessageContaining("nesting depth");
        assertThatThrownBy(() -> Collected.of("<testsuite>".repeat(100_000))).hasMessageContaining("Depth");
    }
}
