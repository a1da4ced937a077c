package dev.shipcast.connectors.internal.poll;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.connectors.internal.text.Json;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A listing as GitHub and GitLab have them: a JSON list from a time on, with the next page in the Link header.
 *
 * @param api the service
 * @param path the path and query, up to where the time goes
 */
public record LinkedListing(Api api, String path) implements Listing {
    /** Their documents disagree on whether the time is inclusive, so it asks from a second before. */
    @Override
    public Page page(Instant since, @Nullable String next) throws InterruptedException {
        Api.Answer answer = api.get(
                next != null
                        ? next
                        : path
                                + Collections.max(List.of(since.minusSeconds(1), Instant.parse("1971-01-01T00:00:00Z")))
                                        .truncatedTo(ChronoUnit.SECONDS));
        return new Page(Api.list(answer.body(), ""), answer.next());
    }

    @Override
    public Instant changedAt(JsonNode item) {
        return Json.requiredTime(item, "updated_at");
    }

    /** Returns the times of the entries in an item's history whose field says {@code reopened}; null if it is gone. */
    public @Nullable List<Instant> reopens(String history, String field) throws InterruptedException {
        try {
            return api.all(history + "?per_page=100", "").stream()
                    .filter(entry -> entry.path(field).asText().equals("reopened"))
                    .map(entry -> Json.requiredTime(entry, "created_at"))
                    .sorted()
                    .toList();
        } catch (SourceException e) {
            if (e.status() == 404 || e.status() == 410) {
                return null;
            }
            throw e;
        }
    }
}
