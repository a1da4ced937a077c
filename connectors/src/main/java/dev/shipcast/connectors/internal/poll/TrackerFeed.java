package dev.shipcast.connectors.internal.poll;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.connectors.internal.text.Json;
import dev.shipcast.connectors.internal.text.Words;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.Signal;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Reads a tracker's items in the order of their last change. An item that is unchanged since it was sent is not sent again. */
public final class TrackerFeed implements Feed {
    private static final int REMEMBERED = 5_000;

    private final SourceConfig config;
    private final Listing listing;
    private final Translator translator;
    private final CalendarPoll calendar;
    private final Clock clock;
    private final Set<String> sent = new LinkedHashSet<>();

    /** Turns an item into its event, fetching its history if need be; null for a pull request. */
    public interface Translator {
        /** Returns the event. */
        @Nullable
        DefectEvent translate(JsonNode item) throws InterruptedException;
    }

    /** Takes the service's paging, its translation, and its versions, which are read at the end of a round. */
    public TrackerFeed(
            SourceConfig config, Listing listing, Translator translator, CalendarPoll calendar, Clock clock) {
        this.calendar = calendar;
        this.config = config;
        this.listing = listing;
        this.translator = translator;
        this.clock = clock;
    }

    @Override
    public Signal signal() {
        return Signal.TRACKER;
    }

    @Override
    public Round open(Instant cursor) {
        return new Pass(cursor);
    }

    private final class Pass implements Round {
        private final Instant started = clock.instant();
        private final Deque<JsonNode> waiting = new ArrayDeque<>();
        private final Pager pager;
        private Instant cursor;

        Pass(Instant from) {
            cursor = from;
            pager = new Pager(
                    listing,
                    Collections.max(List.of(config.since(), from.minusSeconds(config.getInt("overlap.seconds")))));
        }

        /** One item at a time, so that a rate limit in the middle of a page loses no work. */
        @Override
        public @Nullable List<SpecificRecordBase> next() throws InterruptedException {
            if (waiting.isEmpty()) {
                cursor = Collections.max(List.of(cursor, Collections.min(List.of(pager.since(), started))));
                List<JsonNode> items = pager.next();
                waiting.addAll(Objects.requireNonNullElse(items, List.of()));
                return items != null
                        ? List.of()
                        : calendar.poll(started)
                                .map(List::<SpecificRecordBase>of)
                                .orElse(null);
            }
            String digest = Words.digest(waiting.element().toString());
            DefectEvent event = sent.contains(digest) ? null : translate(waiting.element());
            waiting.remove();
            if (sent.add(digest) && sent.size() > REMEMBERED) {
                sent.remove(sent.iterator().next());
            }
            return event == null ? List.of() : List.of(event);
        }

        @Override
        public Instant cursor() {
            return cursor;
        }

        @Override
        public Instant completeUpTo() {
            return started;
        }

        private @Nullable DefectEvent translate(JsonNode item) throws InterruptedException {
            try {
                DefectEvent event = translator.translate(item);
                if (event != null) {
                    event.setProject(config.project());
                }
                return event;
            } catch (IllegalArgumentException e) {
                throw new SourceException("the item "
                        + Json.first(item, "key", "number", "iid", "id").asText() + " cannot be read: "
                        + e.getMessage());
            }
        }
    }
}
