package dev.shipcast.connectors.internal.github;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.connectors.internal.junit.Report;
import dev.shipcast.connectors.internal.junit.ReportFiles;
import dev.shipcast.connectors.internal.poll.Api;
import dev.shipcast.connectors.internal.poll.BuildFeed;
import dev.shipcast.connectors.internal.poll.SourceConfig;
import dev.shipcast.connectors.internal.poll.SourceException;
import dev.shipcast.connectors.internal.text.DateReader;
import dev.shipcast.connectors.internal.text.Json;
import dev.shipcast.schemas.TestRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lists the runs of GitHub Actions, and reads the JUnit XML in their artifacts. */
final class ActionsRuns implements BuildFeed.Lister {
    private static final Logger LOG = LoggerFactory.getLogger(ActionsRuns.class);

    /** A filtered list stops at this many runs. */
    private static final int MOST_RESULTS = 1_000;

    private final SourceConfig config;
    private final Api api;
    private final String actions;
    private final Pattern artifactNames;

    ActionsRuns(SourceConfig config, Api api, String actions) {
        this.config = config;
        this.api = api;
        this.actions = actions;
        this.artifactNames = Pattern.compile(config.getString("artifacts"));
    }

    @Override
    public List<BuildFeed.Listed> between(Instant from, Instant to) throws InterruptedException {
        String window = from.truncatedTo(ChronoUnit.SECONDS) + ".." + to.truncatedTo(ChronoUnit.SECONDS);
        Api.Answer first =
                api.get(actions + "/runs?per_page=" + config.getInt("page.size") + "&created=" + Api.encode(window));
        List<BuildFeed.Listed> builds = new ArrayList<>();
        if (first.body().path("total_count").asInt() >= MOST_RESULTS
                && Duration.between(from, to).toSeconds() > 1) {
            Instant middle = from.plus(Duration.between(from, to).dividedBy(2));
            builds.addAll(between(from, middle));
            builds.addAll(between(middle, to));
            return builds;
        }
        List<JsonNode> runs = new ArrayList<>(
                Api.list(first.body(), "workflow_runs").valueStream().toList());
        runs.addAll(first.next() == null ? List.of() : api.all(first.next(), "workflow_runs"));
        // A fork's pull request may come from a branch that is named main too.
        runs.stream()
                .filter(run -> !run.path("event").asText().startsWith("pull_request"))
                .map(this::listed)
                .forEach(builds::add);
        return builds;
    }

    /** A rerun keeps its id, and is another build of the same commit. */
    private BuildFeed.Listed listed(JsonNode run) {
        long id = run.path("id").asLong();
        TestRun build = new TestRun(
                config.project(),
                id + "." + run.path("run_attempt").asInt(1),
                Json.first(run, "path", "name").asText(),
                "",
                Json.requiredTime(run, "run_started_at", "created_at"),
                Json.text(run.path("head_branch")),
                Json.text(run.path("head_sha")),
                null,
                List.of());
        return new BuildFeed.Listed(
                build.getBuild(),
                Json.requiredTime(run, "created_at"),
                run.path("status").asText().equals("completed"),
                () -> results(id, build));
    }

    private List<TestRun> results(long id, TestRun build) throws InterruptedException {
        List<TestRun> runs = new ArrayList<>();
        for (JsonNode artifact : api.all(actions + "/runs/" + id + "/artifacts?per_page=100", "artifacts")) {
            Instant createdAt = Objects.requireNonNullElse(Json.time(artifact, "created_at"), build.getStartedAt());
            if (!artifact.path("expired").asBoolean()
                    && !createdAt.isBefore(build.getStartedAt())
                    && artifactNames.matcher(artifact.path("name").asText()).matches()) {
                runs.addAll(read(artifact, build));
            }
        }
        return runs;
    }

    /** An artifact that is gone or broken stays so, and must not hold up every later build. */
    private List<TestRun> read(JsonNode artifact, TestRun build) throws InterruptedException {
        try {
            Path zip = Files.createTempFile("shipcast-artifact", ".zip");
            try {
                api.download(actions + "/artifacts/" + artifact.path("id").asLong() + "/zip", zip);
                Report report = new Report();
                ReportFiles.zip(zip, DateReader.UNAMBIGUOUS, report);
                return report.runs(build, null);
            } finally {
                Files.delete(zip);
            }
        } catch (SourceException | ZipException | IllegalArgumentException e) {
            if (e instanceof SourceException refused && refused.status() != 404 && refused.status() != 410) {
                throw refused;
            }
            LOG.warn(
                    "Source {}: the artifact {} of run {} is left out: {}",
                    config.name(),
                    artifact.path("name").asText(),
                    build.getBuild(),
                    e.getMessage());
            return List.of();
        } catch (IOException e) {
            throw new SourceException("an artifact cannot be saved in the temporary folder: " + e.getMessage());
        }
    }
}
