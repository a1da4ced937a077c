package dev.shipcast.connectors;

import dev.shipcast.connectors.internal.jira.JiraService;
import dev.shipcast.connectors.internal.poll.PollingConnector;

/** Reads the issues of a Jira project into Shipcast's topics. */
public final class JiraSourceConnector extends PollingConnector {
    /** Connect calls this. */
    public JiraSourceConnector() {
        super(new JiraService());
    }
}
