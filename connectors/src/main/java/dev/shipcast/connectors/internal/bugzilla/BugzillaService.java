package dev.shipcast.connectors.internal.bugzilla;

import dev.shipcast.connectors.internal.poll.Api;
import dev.shipcast.connectors.internal.poll.CalendarPoll;
import dev.shipcast.connectors.internal.poll.Feed;
import dev.shipcast.connectors.internal.poll.ServiceKind;
import dev.shipcast.connectors.internal.poll.SourceConfig;
import dev.shipcast.connectors.internal.poll.TrackerFeed;
import java.time.Clock;
import java.util.List;
import java.util.Map;

/** Bugzilla 5, and Mozilla's fork of it. */
public final class BugzillaService implements ServiceKind {
    @Override
    public String name() {
        return "bugzilla";
    }

    @Override
    public String scopeKey() {
        return "product";
    }

    @Override
    public String scopeDoc() {
        return "The product's name.";
    }

    @Override
    public List<Feed> feeds(SourceConfig config, Clock clock) {
        BugListing listing = new BugListing(config, new Api(config, Map::of, clock));
        return List.of(new TrackerFeed(config, listing, listing::event, new CalendarPoll(config), clock));
    }
}
