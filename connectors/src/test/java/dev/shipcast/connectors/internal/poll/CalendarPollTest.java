package dev.shipcast.connectors.internal.poll;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.connectors.mocks.MockGitHub;
import dev.shipcast.connectors.mocks.MockService;
import dev.shipcast.schemas.ReleaseCalendar;
import dev.shipcast.schemas.support.Events;
import dev.shipcast.schemas.support.TestClock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.api.Test;

/** The mocks follow GitHub's REST documentation of milestones and releases. */
class CalendarPollTest {
    private final TestClock clock = new TestClock(Events.day(100));

    private Feed feed(MockGitHub mock) {
        mock.troubled = false;
        Map<String, String> properties = new HashMap<>(mock.source());
        properties.putAll(
                Map.of("url", mock.url(), "token", MockService.TOKEN, "history", "false", "schema.registry.url", ""));
        SourceConfig source = new SourceConfig(PollingConnector.kindOf(mock.connector()), properties);
        return source.kind().feeds(source, clock).get(0);
    }

    private static List<String> versionsOfARound(Feed feed) throws InterruptedException {
        Feed.Round round = feed.open(Instant.EPOCH);
        List<String> names = new ArrayList<>();
        for (List<SpecificRecordBase> records = round.next(); records != null; records = round.next()) {
            for (SpecificRecordBase record : records) {
                if (record instanceof ReleaseCalendar calendar) {
                    calendar.getReleases().forEach(release -> names.add(release.getName()));
                }
            }
        }
        return names;
    }

    @Test
    void aTokenForIssuesAloneGivesTheMilestonesAndAChangeIsSentOnce() throws InterruptedException {
        try (MockGitHub mock = new MockGitHub()) {
            Feed feed = feed(mock);
            mock.mayReadContents = false;
            assertThat(versionsOfARound(feed)).containsExactly("1.0", "1.1");

            mock.mayReadContents = true;
            assertThat(versionsOfARound(feed)).as("before it is due").isEmpty();
            clock.set(Events.day(101));
            assertThat(versionsOfARound(feed)).containsExactly("1.0", "1.1", "v1.0.0");
            clock.set(Events.day(102));
            assertThat(versionsOfARound(feed)).as("unchanged").isEmpty();
            assertThat(mock.violations).isEmpty();
        }
    }
}
