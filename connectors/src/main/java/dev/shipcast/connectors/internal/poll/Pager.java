package dev.shipcast.connectors.internal.poll;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks a listing by time, not by page number. An item that is edited meanwhile moves to the end and shifts all after it,
 * so a page number would skip one. Asking again from the last time seen cannot. The service's own paging is followed only
 * while the time does not advance.
 */
public final class Pager {
    private static final int MOST_PAGES_AT_ONE_TIME = 10_000;

    private final Listing listing;
    private Instant since;
    private @Nullable String next;
    private int pagesAtThisTime;
    private boolean ended;

    /** Starts at a moment. */
    public Pager(Listing listing, Instant since) {
        this.listing = listing;
        this.since = since;
    }

    /** Returns the next items, some of which may have come before, or null at the end. */
    public @Nullable List<JsonNode> next() throws InterruptedException {
        if (ended) {
            return null;
        }
        Listing.Page page = listing.page(since, next);
        List<JsonNode> items = page.items().valueStream().toList();
        // A search may order by an index that lags behind an item's own time, so the last item is not always the
        // latest.
        Instant last = items.stream()
                .skip(Math.max(0, items.size() - 2))
                .map(listing::changedAt)
                .min(Comparator.naturalOrder())
                .orElse(since)
                .truncatedTo(ChronoUnit.SECONDS);
        ended = page.next() == null;
        if (last.isAfter(since)) {
            since = last;
            next = null;
            pagesAtThisTime = 0;
        } else if (++pagesAtThisTime > MOST_PAGES_AT_ONE_TIME) {
            throw new SourceException("the service's pages never end");
        } else {
            next = page.next();
        }
        return items;
    }

    /** Returns the moment before which every item has been returned. */
    Instant since() {
        return since;
    }
}
