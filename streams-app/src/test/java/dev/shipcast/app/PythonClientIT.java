package dev.shipcast.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.app.support.ShipcastProcess;
import dev.shipcast.schemas.support.Places;
import dev.shipcast.schemas.support.TestJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("interop")
class PythonClientIT {
    @Test
    void confluentsClientProducesAnEventAndDecodesItsForecast(@TempDir Path folder) throws Exception {
        try (ShipcastProcess shipcast = ShipcastProcess.run(folder, Map.of())) {
            Path errors = folder.resolve("errors");
            Process python = new ProcessBuilder(
                            "/usr/bin/python3",
                            "src/test/resources/confluent_client.py",
                            shipcast.kafka(),
                            shipcast.registry(),
                            Places.ROOT
                                    .resolve("schemas/src/main/avro/DefectEvent.avsc")
                                    .toString())
                    .redirectError(errors.toFile())
                    .start();
            String printed = new String(python.getInputStream().readAllBytes(), UTF_8);

            assertThat(python.waitFor()).as(Files.readString(errors)).isZero();
            JsonNode forecast = TestJson.parse(printed);
            assertThat(forecast.path("module").asText()).isEqualTo("Parser");
            assertThat(forecast.path("found").asInt()).isEqualTo(1);
            assertThat(forecast.path("asOf").asText()).startsWith("2026-03-02");
        }
    }
}
