package dev.shipcast.connectors.internal.jira;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.connectors.internal.text.Json;
import dev.shipcast.connectors.internal.text.Releases;
import dev.shipcast.schemas.ReleaseDates;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/** Reads Jira's versions. Their one date is the plan until the version is marked as released. */
public final class JiraVersions {
    private JiraVersions() {}

    /** Returns the affected and fix versions that an issue embeds with their state. */
    public static List<ReleaseDates> namedBy(JsonNode issue) {
        return Stream.of("/fields/versions", "/fields/fixVersions")
                .flatMap(field -> of(issue.at(field)).stream())
                .toList();
    }

    static List<ReleaseDates> of(JsonNode versions) {
        return versions.valueStream()
                .filter(version -> version.has("released"))
                .flatMap(version -> Releases.of(Json.text(version), name -> {
                    boolean shipped = version.path("released").asBoolean();
                    LocalDate day = Json.day(version, "releaseDate");
                    return new ReleaseDates(name, shipped ? null : day, shipped ? day : null, shipped);
                }))
                .toList();
    }
}
