package dev.shipcast.connectors.internal.gitlab;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.connectors.internal.text.Json;
import dev.shipcast.connectors.internal.text.Releases;
import dev.shipcast.schemas.ReleaseDates;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/** Reads GitLab's milestones and releases. A closed milestone has shipped, but does not say when. */
public final class GitLabReleases {
    private GitLabReleases() {}

    /** Returns the milestone that an issue embeds. */
    public static List<ReleaseDates> namedBy(JsonNode issue) {
        return milestone(issue.path("milestone")).toList();
    }

    static Stream<ReleaseDates> milestone(JsonNode milestone) {
        return Releases.of(
                milestone.has("state") ? Json.text(milestone) : null,
                name -> new ReleaseDates(
                        name,
                        Json.day(milestone, "due_date"),
                        null,
                        milestone.path("state").asText().equals("closed")));
    }

    /** A release of one milestone goes by that milestone's name, which is the one that issues carry. */
    static Stream<ReleaseDates> release(JsonNode release) {
        JsonNode milestones = release.path("milestones");
        return Releases.of(Json.text(milestones.size() == 1 ? milestones.path(0) : release.path("tag_name")), name -> {
            boolean upcoming = release.path("upcoming_release").asBoolean();
            LocalDate day = Json.day(release, "released_at");
            return new ReleaseDates(name, upcoming ? day : null, upcoming ? null : day, !upcoming);
        });
    }
}
