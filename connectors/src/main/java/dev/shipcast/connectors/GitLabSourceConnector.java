package dev.shipcast.connectors;

import dev.shipcast.connectors.internal.gitlab.GitLabService;
import dev.shipcast.connectors.internal.poll.PollingConnector;

/** Reads the issues and pipelines of a GitLab project into Shipcast's topics. */
public final class GitLabSourceConnector extends PollingConnector {
    /** Connect calls this. */
    public GitLabSourceConnector() {
        super(new GitLabService());
    }
}
