package dev.shipcast.connectors.internal.jenkins;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.connectors.internal.junit.ErrorSignature;
import dev.shipcast.connectors.internal.junit.Report;
import dev.shipcast.connectors.internal.poll.Api;
import dev.shipcast.connectors.internal.poll.BuildFeed;
import dev.shipcast.connectors.internal.poll.SourceConfig;
import dev.shipcast.schemas.TestRun;
import dev.shipcast.schemas.TestStatus;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Lists a job's builds, newest first, in bounded slices. A new build shifts them only into repeats, never into gaps. */
final class JenkinsBuilds implements BuildFeed.Lister {
    private static final String CASES =
            "suites[cases[className,name,status,duration,errorDetails,flakyFailures[type]]]";
    private static final Map<String, TestStatus> STATUSES = Map.of(
            "PASSED",
            TestStatus.PASSED,
            "FIXED",
            TestStatus.PASSED,
            "FAILED",
            TestStatus.FAILED,
            "REGRESSION",
            TestStatus.FAILED);

    private final SourceConfig config;
    private final Api api;
    private final String job;

    JenkinsBuilds(SourceConfig config, Api api) {
        this.config = config;
        this.api = api;
        this.job = "/job/" + Api.encode(config.scope()).replace("%2F", "/job/");
    }

    @Override
    public List<BuildFeed.Listed> between(Instant from, Instant to) throws InterruptedException {
        List<BuildFeed.Listed> builds = new ArrayList<>();
        int size = config.getInt("page.size");
        JsonNode slice;
        do {
            String tree = "allBuilds[number,timestamp,result,building,actions[lastBuiltRevision[SHA1]]]{"
                    + builds.size() + "," + (builds.size() + size) + "}";
            slice = Api.list(api.get(job + "/api/json?tree=" + Api.encode(tree)).body(), "allBuilds");
            slice.forEach(build -> builds.add(listed(build)));
        } while (slice.size() == size && !builds.get(builds.size() - 1).at().isBefore(from));
        return builds;
    }

    private BuildFeed.Listed listed(JsonNode listed) {
        String number = listed.path("number").asText();
        // A pipeline also checks out its shared libraries, so the commit is all revisions together.
        String revisions = String.join(" ", new TreeSet<>(listed.findValuesAsText("SHA1")));
        TestRun build = new TestRun(
                config.project(),
                number,
                config.scope(),
                "",
                Instant.ofEpochMilli(listed.path("timestamp").asLong()),
                null,
                revisions.isEmpty() ? null : revisions,
                null,
                List.of());
        return new BuildFeed.Listed(
                number,
                build.getStartedAt(),
                !listed.path("building").asBoolean() && listed.hasNonNull("result"),
                () -> results(build));
    }

    private List<TestRun> results(TestRun build) throws InterruptedException {
        Report report = new Report();
        JsonNode answer = api.find(job + "/" + Api.encode(build.getBuild()) + "/testReport/api/json?tree="
                + Api.encode(CASES + ",childReports[result[" + CASES + "]]"));
        for (JsonNode cases : answer.findValues("cases")) {
            for (JsonNode test : cases) {
                TestStatus status = STATUSES.getOrDefault(test.path("status").asText(), TestStatus.SKIPPED);
                boolean retried = status == TestStatus.PASSED
                        && !test.path("flakyFailures").isEmpty();
                report.add(
                        test.path("className").asText(""),
                        test.path("name").asText(""),
                        retried ? TestStatus.FLAKY : status,
                        test.path("duration").asDouble(),
                        ErrorSignature.of("", test.path("errorDetails").asText(""), ""));
            }
        }
        return report.runs(build, config.getString("module"));
    }
}
