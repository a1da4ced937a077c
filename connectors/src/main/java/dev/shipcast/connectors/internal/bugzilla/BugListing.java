package dev.shipcast.connectors.internal.bugzilla;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shipcast.connectors.internal.poll.Api;
import dev.shipcast.connectors.internal.poll.Listing;
import dev.shipcast.connectors.internal.poll.SourceConfig;
import dev.shipcast.connectors.internal.poll.SourceException;
import dev.shipcast.connectors.internal.text.Json;
import dev.shipcast.schemas.DefectEvent;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Searches a product's bugs by time of change. The server may lower the page size without saying so. */
final class BugListing implements Listing {
    /** Fields that a server lacks are ignored: the last three are Mozilla's. */
    private static final String FIELDS =
            "id,product,component,version,target_milestone,severity,keywords,status,resolution,is_open,creation_time,last_change_time,type,regressed_by,cf_last_resolved";

    private final SourceConfig config;
    private final Api api;
    private int largestPage;

    BugListing(SourceConfig config, Api api) {
        this.config = config;
        this.api = api;
    }

    @Override
    public Page page(Instant since, @Nullable String next) throws InterruptedException {
        String query = "product=" + Api.encode(config.scope()) + "&last_change_time="
                + since.truncatedTo(ChronoUnit.SECONDS) + "&order=changeddate,bug_id&limit="
                + config.getInt("page.size") + "&offset=" + Objects.requireNonNullElse(next, "0");
        JsonNode bugs = Api.list(get("/rest/bug?include_fields=" + FIELDS + "&" + query), "bugs");
        // A search in an unknown or hidden product is just empty, which must not pass for silence.
        if (bugs.isEmpty()
                && get("/rest/product?include_fields=name&names=" + Api.encode(config.scope()))
                        .path("products")
                        .isEmpty()) {
            throw new SourceException(
                    "there is no product '" + config.scope() + "' that the token may see; check product");
        }
        largestPage = Math.max(largestPage, bugs.size());
        return new Page(
                bugs, bugs.isEmpty() || bugs.size() < largestPage ? null : Listing.nextOffset(next, bugs.size()));
    }

    @Override
    public Instant changedAt(JsonNode bug) {
        return Json.requiredTime(bug, "last_change_time");
    }

    DefectEvent event(JsonNode bug) throws InterruptedException {
        ObjectNode whole = bug.deepCopy();
        if (config.getBoolean("history")) {
            whole.set(
                    "history",
                    get("/rest/bug/" + bug.path("id").asLong() + "/history").at("/bugs/0/history"));
        }
        return BugzillaTranslator.bug(whole);
    }

    /** Bugzilla takes its key only in the query, and may report an error with status 200. */
    private JsonNode get(String path) throws InterruptedException {
        String key = config.token();
        JsonNode body = api.get(path
                        + (key == null ? "" : (path.contains("?") ? "&" : "?") + "Bugzilla_api_key=" + Api.encode(key)))
                .body();
        if (body.path("error").asBoolean()) {
            throw new SourceException(
                    "Bugzilla reports its error " + body.path("code").asInt() + "; check the token and product");
        }
        return body;
    }
}
