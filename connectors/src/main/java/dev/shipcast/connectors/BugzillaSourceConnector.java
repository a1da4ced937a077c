package dev.shipcast.connectors;

import dev.shipcast.connectors.internal.bugzilla.BugzillaService;
import dev.shipcast.connectors.internal.poll.PollingConnector;

/** Reads the bugs of a Bugzilla product into Shipcast's topics. */
public final class BugzillaSourceConnector extends PollingConnector {
    /** Connect calls this. */
    public BugzillaSourceConnector() {
        super(new BugzillaService());
    }
}
