package dev.shipcast.connectors.internal.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shipcast.connectors.internal.poll.Api;
import dev.shipcast.connectors.internal.poll.Listing;
import dev.shipcast.connectors.internal.poll.SourceConfig;
import dev.shipcast.connectors.internal.poll.SourceException;
import dev.shipcast.connectors.internal.text.Json;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.ReleaseDates;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Searches a Jira project by time of update. JQL reads times in the account's zone, to the minute. */
final class JiraListing implements Listing {
    private static final String FIELDS =
            "project,issuetype,status,resolution,resolutiondate,priority,components,labels,versions,fixVersions,issuelinks,created,updated";
    private static final DateTimeFormatter JQL_TIME = DateTimeFormatter.ofPattern("uuuu/MM/dd HH:mm", Locale.ROOT);

    /** No zone is further behind, so a query in this one misses nothing when the account's is unknown. */
    private static final ZoneId EARLIEST_ZONE = ZoneOffset.ofHours(-12);

    private final SourceConfig config;
    private final Api api;
    private @Nullable Boolean cloud;

    JiraListing(SourceConfig config, Api api) {
        this.config = config;
        this.api = api;
    }

    @Override
    public Page page(Instant since, @Nullable String next) throws InterruptedException {
        // Asked each time: Jira answers a search with a dead token as it would an anonymous one, with an empty list.
        ZoneId zone = config.token() == null
                ? EARLIEST_ZONE
                : zone(api.get(base() + "/myself").body());
        String jql = "project = \"" + config.scope().replaceAll("[\"\\\\]", "") + "\""
                + (since.isAfter(Instant.EPOCH) ? " AND updated >= \"" + local(since, zone) + "\"" : "")
                + " ORDER BY updated ASC, key ASC";
        String query = "?jql=" + Api.encode(jql) + "&fields=" + FIELDS + "&maxResults=" + config.getInt("page.size")
                + (config.getBoolean("history") ? "&expand=changelog" : "");
        JsonNode body = api.get(base()
                        + (isCloud() ? "/search/jql" : "/search")
                        + query
                        + (next == null ? "" : (isCloud() ? "&nextPageToken=" : "&startAt=") + Api.encode(next)))
                .body();
        JsonNode issues = Api.list(body, "issues");
        if (issues.isEmpty()) {
            // So does it a search in a project that is gone or hidden.
            api.get(base() + "/project/" + Api.encode(config.scope()));
        }
        if (isCloud()) {
            return new Page(issues, Json.text(body.path("nextPageToken")));
        }
        boolean more = body.path("startAt").asInt() + issues.size()
                < body.path("total").asInt();
        if (more && issues.isEmpty()) {
            throw new SourceException("the search returned an empty page before its end");
        }
        return new Page(issues, more ? Listing.nextOffset(next, issues.size()) : null);
    }

    @Override
    public Instant changedAt(JsonNode issue) {
        return Json.requiredTime(issue.path("fields"), "updated");
    }

    /** Cloud cuts an embedded changelog short, so a long one is fetched whole. */
    DefectEvent event(JsonNode issue) throws InterruptedException {
        JsonNode embedded = issue.path("changelog");
        if (!isCloud()
                || embedded.path("total").asInt() <= embedded.path("histories").size()) {
            return JiraTranslator.issue(issue);
        }
        ObjectNode whole = issue.deepCopy();
        ArrayNode histories = whole.putObject("changelog").putArray("histories");
        JsonNode page;
        do {
            page = api.find(base() + "/issue/" + Api.encode(issue.path("key").asText())
                    + "/changelog?maxResults=100&startAt=" + histories.size());
            page.path("values").forEach(histories::add);
        } while (!page.path("values").isEmpty()
                && histories.size() < page.path("total").asInt());
        return JiraTranslator.issue(whole);
    }

    List<ReleaseDates> versions() throws InterruptedException {
        return JiraVersions.of(Api.list(
                api.get(base() + "/project/" + Api.encode(config.scope()) + "/versions")
                        .body(),
                ""));
    }

    private String base() throws InterruptedException {
        return isCloud() ? "/rest/api/3" : "/rest/api/2";
    }

    private boolean isCloud() throws InterruptedException {
        if (cloud == null) {
            String edition = config.getString("edition");
            cloud = edition.equals("cloud")
                    || (edition.equals("auto")
                            && (config.url().endsWith(".atlassian.net")
                                    || api.find("/rest/api/2/serverInfo")
                                            .path("deploymentType")
                                            .asText()
                                            .equals("Cloud")));
        }
        return cloud;
    }

    private static ZoneId zone(JsonNode account) {
        try {
            return ZoneId.of(account.path("timeZone").asText());
        } catch (DateTimeException unknown) {
            return EARLIEST_ZONE;
        }
    }

    /** When the clocks go back, a local time stands for two moments, and Jira may take the later. */
    private static String local(Instant moment, ZoneId zone) {
        LocalDateTime local = LocalDateTime.ofInstant(moment, zone);
        ZoneOffsetTransition change = zone.getRules().getTransition(local);
        return JQL_TIME.format(
                change == null ? local : change.getDateTimeAfter().minusMinutes(1));
    }
}
