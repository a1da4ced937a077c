package dev.shipcast.connectors;

import dev.shipcast.connectors.internal.jenkins.JenkinsService;
import dev.shipcast.connectors.internal.poll.PollingConnector;

/** Reads the test reports of a Jenkins job into Shipcast's topics. */
public final class JenkinsSourceConnector extends PollingConnector {
    /** Connect calls this. */
    public JenkinsSourceConnector() {
        super(new JenkinsService());
    }
}
