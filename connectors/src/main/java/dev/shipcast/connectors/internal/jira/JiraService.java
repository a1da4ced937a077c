package dev.shipcast.connectors.internal.jira;

import dev.shipcast.connectors.internal.poll.Api;
import dev.shipcast.connectors.internal.poll.CalendarPoll;
import dev.shipcast.connectors.internal.poll.Feed;
import dev.shipcast.connectors.internal.poll.ServiceKind;
import dev.shipcast.connectors.internal.poll.SourceConfig;
import dev.shipcast.connectors.internal.poll.TrackerFeed;
import java.time.Clock;
import java.util.List;
import org.apache.kafka.common.config.ConfigDef;

/** Jira Cloud and Data Center. */
public final class JiraService implements ServiceKind {
    @Override
    public String name() {
        return "jira";
    }

    @Override
    public String scopeKey() {
        return "project.key";
    }

    @Override
    public String scopeDoc() {
        return "The key of the Jira project, such as SHOP.";
    }

    @Override
    public ConfigDef define(ConfigDef shared) {
        return shared.define(
                "edition",
                ConfigDef.Type.STRING,
                "auto",
                ConfigDef.ValidString.in("auto", "cloud", "data-center"),
                ConfigDef.Importance.MEDIUM,
                "cloud or data-center. Default: what the server says it is.");
    }

    @Override
    public List<Feed> feeds(SourceConfig config, Clock clock) {
        JiraListing listing = new JiraListing(config, new Api(config, config::authorization, clock));
        return List.of(
                new TrackerFeed(config, listing, listing::event, new CalendarPoll(config, listing::versions), clock));
    }
}
