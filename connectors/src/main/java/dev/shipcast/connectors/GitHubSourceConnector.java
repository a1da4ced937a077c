package dev.shipcast.connectors;

import dev.shipcast.connectors.internal.github.GitHubService;
import dev.shipcast.connectors.internal.poll.PollingConnector;

/** Reads the issues and Actions runs of a GitHub repository into Shipcast's topics. */
public final class GitHubSourceConnector extends PollingConnector {
    /** Connect calls this. */
    public GitHubSourceConnector() {
        super(new GitHubService());
    }
}
