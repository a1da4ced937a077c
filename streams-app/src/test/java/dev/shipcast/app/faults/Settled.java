package dev.shipcast.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.app.support.Http;
import dev.shipcast.app.support.PlainConsumer;
import dev.shipcast.app.support.ShipcastProcess;
import java.io.IOException;
import java.time.Duration;

/** Waits for forecasts to reach their final values. */
final class Settled {
    private Settled() {}

    /** Asserts that an instance's API and the output topics both come to hold a document. */
    static void to(JsonNode expected, ShipcastProcess shipcast, PlainConsumer topics) throws IOException {
        Http http = shipcast.http();
        await().atMost(ShipcastProcess.PATIENCE)
                .pollInterval(Duration.ofMillis(300))
                .untilAsserted(() -> {
                    JsonNode actual = http.json("/api/v1/forecasts");
                    assertThat(actual.findValuesAsText("found"))
                            .as(shipcast::output)
                            .isEqualTo(expected.findValuesAsText("found"));
                    assertThat(actual).isEqualTo(expected);
                });
        assertThat(topics.forecasts()).isEqualTo(expected);
    }
}
