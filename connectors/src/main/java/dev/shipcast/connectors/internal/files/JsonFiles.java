package dev.shipcast.connectors.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shipcast.connectors.internal.bugzilla.BugzillaTranslator;
import dev.shipcast.connectors.internal.github.GitHubReleases;
import dev.shipcast.connectors.internal.github.GitHubTranslator;
import dev.shipcast.connectors.internal.gitlab.GitLabReleases;
import dev.shipcast.connectors.internal.gitlab.GitLabTranslator;
import dev.shipcast.connectors.internal.jira.JiraTranslator;
import dev.shipcast.connectors.internal.jira.JiraVersions;
import dev.shipcast.connectors.internal.text.Decoded;
import dev.shipcast.connectors.internal.text.Json;
import dev.shipcast.connectors.internal.text.Limits;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.ReleaseDates;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads items from JSON: a list, JSON Lines, or one or more pages of a search. One item is in memory at a time. */
final class JsonFiles {
    private static final Set<String> LISTS = Set.of("issues", "bugs", "items");

    private final Source source;
    private final Decoded text;
    private final JsonParser json;
    private long items;
    private int itemTokens;
    private long declared = -1;
    private boolean morePages;

    private JsonFiles(Source source, Decoded text) throws IOException {
        this.source = source;
        this.text = text;
        JsonParser parser = new ObjectMapper(JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(Limits.NESTING)
                                .build())
                        .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                        .build())
                .createParser(text);
        this.json = new JsonParserDelegate(parser) {
            @Override
            public @Nullable JsonToken nextToken() throws IOException {
                if (++itemTokens > Limits.ITEM_TOKENS) {
                    throw new IllegalArgumentException(String.format(
                            Locale.ROOT, "it has more than %,d values, which is the limit", Limits.ITEM_TOKENS));
                }
                return super.nextToken();
            }
        };
    }

    static void read(Source source) throws IOException {
        try (Decoded text = source.open()) {
            new JsonFiles(source, text).readAll();
        }
    }

    private void readAll() throws IOException {
        try {
            text.startRow();
            while (json.nextToken() != null) {
                value();
            }
        } catch (JsonProcessingException e) {
            String cause = String.valueOf(e.getOriginalMessage())
                    .lines()
                    .findFirst()
                    .orElse("")
                    .replaceFirst(" ?\\((start marker|for \\w+ starting).*|, from `.*`", "");
            throw new IllegalArgumentException(
                    place() + ": the JSON is " + (cause.contains("end-of-input") ? "cut off" : "broken") + " (" + cause
                            + ")",
                    e);
        }
        source.finish(declared, morePages);
    }

    private void value() throws IOException {
        if (json.currentToken() == JsonToken.START_ARRAY) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                value();
            }
            return;
        }
        String place = place();
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        boolean isObject = json.currentToken() == JsonToken.START_OBJECT;
        boolean isPage = false;
        while (isObject && json.nextToken() == JsonToken.FIELD_NAME) {
            String field = json.currentName();
            if (json.nextToken() == JsonToken.START_ARRAY && LISTS.contains(field)) {
                isPage = true;
                value();
            } else {
                object.set(field, tree());
            }
        }
        if (isPage) {
            declared = Math.max(
                    declared,
                    Json.first(object, "total", "total_count", "total_matches").asLong(-1));
            morePages =
                    object.hasNonNull("nextPageToken") || !object.path("isLast").asBoolean(true);
        } else {
            items++;
            source.row(() -> place, () -> translate(object))
                    .ifPresent(item -> versions(item, object).forEach(version -> source.sink.version(item, version)));
        }
        text.startRow();
        itemTokens = 0;
    }

    private JsonNode tree() throws IOException {
        try {
            return Objects.<JsonNode>requireNonNullElse(
                    json.getCodec().readTree(json), JsonNodeFactory.instance.nullNode());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(place() + ": " + e.getMessage(), e);
        }
    }

    private String place() {
        return "item " + (items + 1) + " (line " + json.currentLocation().getLineNr() + ")";
    }

    private static List<ReleaseDates> versions(DefectEvent item, JsonNode json) {
        return switch (item.getTracker()) {
            case "jira" -> JiraVersions.namedBy(json);
            case "github" -> GitHubReleases.namedBy(json);
            case "gitlab" -> GitLabReleases.namedBy(json);
            default -> List.of();
        };
    }

    private static @Nullable DefectEvent translate(JsonNode item) {
        if (item.path("fields").isObject()) {
            return JiraTranslator.issue(item);
        } else if (item.has("iid")) {
            return item.has("source_branch") ? null : GitLabTranslator.issue(item);
        } else if (item.has("number")) {
            return GitHubTranslator.isPullRequest(item) ? null : GitHubTranslator.issue(item);
        } else if (item.has("creation_time") || item.has("product")) {
            return BugzillaTranslator.bug(item);
        }
        throw new IllegalArgumentException(
                "it is not an issue of Jira (with fields), GitHub (with number), GitLab (with iid) or Bugzilla (with creation_time)");
    }
}
