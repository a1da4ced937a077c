package dev.shipcast.connectors.internal.github;

import dev.shipcast.connectors.internal.poll.Api;
import dev.shipcast.connectors.internal.poll.BuildFeed;
import dev.shipcast.connectors.internal.poll.CalendarPoll;
import dev.shipcast.connectors.internal.poll.Feed;
import dev.shipcast.connectors.internal.poll.Forge;
import dev.shipcast.connectors.internal.poll.LinkedListing;
import dev.shipcast.connectors.internal.poll.SourceConfig;
import dev.shipcast.connectors.internal.poll.TrackerFeed;
import dev.shipcast.schemas.DefectEvent;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.config.ConfigDef;

/** GitHub's issues and Actions runs. */
public final class GitHubService extends Forge {
    @Override
    public String name() {
        return "github";
    }

    @Override
    public Optional<String> defaultUrl() {
        return Optional.of("https://api.github.com");
    }

    @Override
    public ConfigDef define(ConfigDef shared) {
        return super.define(shared)
                .define(
                        "artifacts",
                        ConfigDef.Type.STRING,
                        "(?i).*(test|junit|surefire|report|result).*",
                        ConfigDef.Importance.LOW,
                        "A regular expression for the names of the artifacts that hold JUnit XML.");
    }

    @Override
    protected Map<String, String> headers(SourceConfig config) {
        Map<String, String> headers = new HashMap<>(config.authorization());
        headers.put("Accept", "application/vnd.github+json");
        return headers;
    }

    @Override
    protected Feed issues(SourceConfig config, Api api, Clock clock) {
        String issues = path(config) + "/issues";
        LinkedListing listing = new LinkedListing(
                api,
                issues + "?state=all&sort=updated&direction=asc&per_page=" + config.getInt("page.size") + "&since=");
        return new TrackerFeed(
                config,
                listing,
                issue -> {
                    if (GitHubTranslator.isPullRequest(issue)) {
                        return null;
                    }
                    DefectEvent event = GitHubTranslator.issue(issue);
                    if (config.getBoolean("history")) {
                        // An open issue says itself if it was reopened, which saves the request.
                        boolean neverClosed = !event.getClosed()
                                && !issue.path("state_reason").asText().equals("reopened");
                        event.setReopenedAt(
                                neverClosed
                                        ? List.of()
                                        : listing.reopens(
                                                issues + "/"
                                                        + issue.path("number").asLong() + "/events",
                                                "event"));
                    }
                    return event;
                },
                new CalendarPoll(
                        config,
                        versions(api, path(config) + "/milestones?state=all&per_page=100", GitHubReleases::milestone),
                        versions(api, path(config) + "/releases?per_page=100", GitHubReleases::release)),
                clock);
    }

    @Override
    protected BuildFeed.Lister builds(SourceConfig config, Api api) {
        return new ActionsRuns(config, api, path(config) + "/actions");
    }

    private static String path(SourceConfig config) {
        return "/repos/" + Api.encode(config.scope()).replace("%2F", "/");
    }
}
