package dev.shipcast.connectors.internal.gitlab;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.connectors.internal.junit.ErrorSignature;
import dev.shipcast.connectors.internal.junit.Report;
import dev.shipcast.connectors.internal.poll.Api;
import dev.shipcast.connectors.internal.poll.BuildFeed;
import dev.shipcast.connectors.internal.poll.CalendarPoll;
import dev.shipcast.connectors.internal.poll.Feed;
import dev.shipcast.connectors.internal.poll.Forge;
import dev.shipcast.connectors.internal.poll.LinkedListing;
import dev.shipcast.connectors.internal.poll.Pager;
import dev.shipcast.connectors.internal.poll.SourceConfig;
import dev.shipcast.connectors.internal.poll.TrackerFeed;
import dev.shipcast.connectors.internal.text.Json;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.TestRun;
import dev.shipcast.schemas.TestStatus;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** GitLab's issues and pipeline test reports. */
public final class GitLabService extends Forge {
    private static final Map<String, TestStatus> STATUSES =
            Map.of("success", TestStatus.PASSED, "failed", TestStatus.FAILED, "error", TestStatus.ERROR);

    @Override
    public String name() {
        return "gitlab";
    }

    @Override
    public Optional<String> defaultUrl() {
        return Optional.of("https://gitlab.com");
    }

    @Override
    protected Map<String, String> headers(SourceConfig config) {
        String token = config.token();
        return token == null ? Map.of() : Map.of("PRIVATE-TOKEN", token);
    }

    @Override
    protected Feed issues(SourceConfig config, Api api, Clock clock) {
        LinkedListing listing = listing(config, api, "/issues?scope=all&");
        return new TrackerFeed(
                config,
                listing,
                issue -> {
                    DefectEvent event = GitLabTranslator.issue(issue);
                    if (config.getBoolean("history")) {
                        event.setReopenedAt(listing.reopens(
                                path(config) + "/issues/" + issue.path("iid").asLong() + "/resource_state_events",
                                "state"));
                    }
                    return event;
                },
                new CalendarPoll(
                        config,
                        versions(
                                api,
                                path(config) + "/milestones?include_ancestors=true&per_page=100",
                                GitLabReleases::milestone),
                        versions(api, path(config) + "/releases?per_page=100", GitLabReleases::release)),
                clock);
    }

    @Override
    protected BuildFeed.Lister builds(SourceConfig config, Api api) {
        return (from, to) -> {
            List<BuildFeed.Listed> builds = new ArrayList<>();
            Pager pager = new Pager(listing(config, api, "/pipelines?"), from);
            for (List<JsonNode> page = pager.next(); page != null; page = pager.next()) {
                page.stream()
                        .filter(pipeline -> !pipeline.path("source").asText().contains("request"))
                        .map(pipeline -> listed(config, api, pipeline))
                        .forEach(builds::add);
            }
            return builds;
        };
    }

    private static BuildFeed.Listed listed(SourceConfig config, Api api, JsonNode pipeline) {
        long id = pipeline.path("id").asLong();
        Instant updatedAt = Json.requiredTime(pipeline, "updated_at");
        TestRun build = new TestRun(
                config.project(),
                "",
                "",
                "",
                Json.requiredTime(pipeline, "created_at"),
                Json.text(pipeline.path("ref")),
                Json.text(pipeline.path("sha")),
                null,
                List.of());
        // A pipeline that waits for a manual job has run its tests.
        boolean finished = Set.of("success", "failed", "canceled", "skipped", "manual")
                .contains(pipeline.path("status").asText());
        return new BuildFeed.Listed(id + " " + updatedAt, updatedAt, finished, () -> {
            Report report = new Report();
            for (JsonNode suite :
                    api.find(path(config) + "/pipelines/" + id + "/test_report").path("test_suites")) {
                for (JsonNode test : suite.path("test_cases")) {
                    TestStatus status =
                            STATUSES.getOrDefault(test.path("status").asText(), TestStatus.SKIPPED);
                    report.add(
                            test.path("classname").asText(""),
                            test.path("name").asText(""),
                            status,
                            test.path("execution_time").asDouble(),
                            ErrorSignature.of(
                                    "",
                                    test.path("system_output").asText(""),
                                    test.path("stack_trace").asText("")));
                }
            }
            // A retried job changes the report, which makes another build of the same commit.
            build.setBuild(id + "." + report.digest());
            return report.runs(build, null);
        });
    }

    private static LinkedListing listing(SourceConfig config, Api api, String list) {
        return new LinkedListing(
                api,
                path(config) + list + "order_by=updated_at&sort=asc&per_page=" + config.getInt("page.size")
                        + "&updated_after=");
    }

    private static String path(SourceConfig config) {
        return "/api/v4/projects/" + Api.encode(config.scope());
    }
}
