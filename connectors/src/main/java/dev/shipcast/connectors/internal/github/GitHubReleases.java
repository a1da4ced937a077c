package dev.shipcast.connectors.internal.github;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.connectors.internal.text.Json;
import dev.shipcast.connectors.internal.text.Releases;
import dev.shipcast.schemas.ReleaseDates;
import java.util.List;
import java.util.stream.Stream;

/** Reads GitHub's milestones and releases. A milestone has shipped once it is closed. */
public final class GitHubReleases {
    private GitHubReleases() {}

    /** Returns the milestone that an issue embeds. That of {@code gh issue list} has no state. */
    public static List<ReleaseDates> namedBy(JsonNode issue) {
        return milestone(issue.path("milestone")).toList();
    }

    static Stream<ReleaseDates> milestone(JsonNode milestone) {
        return Releases.of(milestone.isObject() ? Json.text(milestone) : null, name -> {
            boolean closed = milestone.path("state").asText().equalsIgnoreCase("closed");
            return new ReleaseDates(
                    name,
                    Json.day(milestone, "due_on", "dueOn"),
                    closed ? Json.day(milestone, "closed_at", "closedAt") : null,
                    milestone.has("state") ? (Boolean) closed : null);
        });
    }

    /** A draft has not shipped, and its tag may still change. */
    static Stream<ReleaseDates> release(JsonNode release) {
        return Releases.of(
                release.path("draft").asBoolean() ? null : Json.text(release.path("tag_name")),
                name -> new ReleaseDates(name, null, Json.day(release, "published_at"), true));
    }
}
