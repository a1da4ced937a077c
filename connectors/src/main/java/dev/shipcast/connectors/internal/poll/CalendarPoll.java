package dev.shipcast.connectors.internal.poll;

import dev.shipcast.schemas.ReleaseCalendar;
import dev.shipcast.schemas.ReleaseDates;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Reads a tracker's list of versions every few rounds, and gives it as a calendar when it has changed. */
public final class CalendarPoll {
    private static final Logger LOG = LoggerFactory.getLogger(CalendarPoll.class);
    private static final int POLLS_BETWEEN = 5;

    private final SourceConfig config;
    private final List<Part> parts;
    private @Nullable List<ReleaseDates> sent;
    private Instant due = Instant.EPOCH;
    private boolean warned;

    /** One of a service's lists of versions. Where two name a version, the later list counts. */
    public interface Part {
        /** Returns the whole list. */
        List<ReleaseDates> read() throws InterruptedException;
    }

    /** Takes the service's lists; none if it keeps no dates. */
    public CalendarPoll(SourceConfig config, Part... parts) {
        this.config = config;
        this.parts = List.of(parts);
    }

    /** Returns the calendar if it is due and has changed. */
    Optional<ReleaseCalendar> poll(Instant now) throws InterruptedException {
        if (now.isBefore(due)) {
            return Optional.empty();
        }
        List<ReleaseDates> releases = new ArrayList<>();
        boolean anyRead = false;
        for (Part part : parts) {
            anyRead |= addPermitted(part, releases);
        }
        due = now.plusSeconds((long) POLLS_BETWEEN * config.getInt("poll.seconds"));
        if (!anyRead || releases.equals(sent)) {
            return Optional.empty();
        }
        sent = releases;
        return Optional.of(new ReleaseCalendar(
                config.project(), config.name(), true, now.truncatedTo(ChronoUnit.MILLIS), releases));
    }

    /** A token that may read only issues must go on working. The forecasts then say that their dates are inferred. */
    private boolean addPermitted(Part part, List<ReleaseDates> releases) throws InterruptedException {
        try {
            releases.addAll(part.read());
            return true;
        } catch (SourceException e) {
            if (e.retryAfter().isPresent() || !Set.of(403, 404, 410).contains(e.status())) {
                throw e;
            }
            LOG.atLevel(warned ? Level.DEBUG : Level.WARN)
                    .log("Source {}: some release dates cannot be read: {}", config.name(), e.getMessage());
            warned = true;
            return false;
        }
    }
}
