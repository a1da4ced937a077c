package dev.shipcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shipcast.app.internal.service.Service;
import dev.shipcast.app.support.InProcess;
import dev.shipcast.app.support.ShipcastProcess;
import dev.shipcast.app.support.Tools;
import dev.shipcast.connectors.mocks.MockJira;
import dev.shipcast.connectors.mocks.MockService;
import dev.shipcast.schemas.ReleaseForecast;
import dev.shipcast.schemas.support.Places;
import dev.shipcast.schemas.support.TestJson;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The plugin archive in a Connect worker of its own, which has nothing of Shipcast, nor Avro, on its class path. */
@Tag("system")
class PluginArchiveIT {
    @Test
    void whatItWritesBecomesAForecast(@TempDir Path folder) throws Exception {
        Path plugins = Files.createDirectory(folder.resolve("plugins"));
        Tools.unzip("connectors", "-plugin.zip", plugins);
        try (Service shipcast = InProcess.start(folder, "", Clock.systemUTC());
                MockService jira = new MockJira(true)) {
            jira.troubled = false;
            Path worker = Files.writeString(folder.resolve("worker.properties"), """
                    bootstrap.servers=%s
                    key.converter=org.apache.kafka.connect.json.JsonConverter
                    value.converter=org.apache.kafka.connect.json.JsonConverter
                    offset.storage.file.filename=%s
                    plugin.path=%s
                    plugin.discovery=service_load
                    listeners=http://127.0.0.1:0
                    """.formatted(
                            shipcast.context().cluster().bootstrapServers(), folder.resolve("offsets"), plugins));
            JsonNode example = TestJson.parse(Files.readString(Path.of(Places.example("connect/jira.json"))));
            ((ObjectNode) example.path("config"))
                    .put("url", jira.url())
                    .put("schema.registry.url", shipcast.context().cluster().localRegistryUrl())
                    .put(
                            "token.file",
                            Files.writeString(folder.resolve("token"), MockService.TOKEN)
                                    .toString());
            Path connector = Files.writeString(folder.resolve("jira.json"), example.toString());
            Path log = folder.resolve("connect.log");
            Process connect = new ProcessBuilder(
                            "java",
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            kafkaLibraries(),
                            "org.apache.kafka.connect.cli.ConnectStandalone",
                            worker.toString(),
                            connector.toString())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try {
                await().atMost(ShipcastProcess.PATIENCE)
                        .until(() -> !connect.isAlive()
                                || shipcast.context()
                                        .view()
                                        .release("shop", "all")
                                        .filter(release -> !release.getBackfilling())
                                        .isPresent());
                assertThat(shipcast.context().view().release("shop", "all"))
                        .as(Files.readString(log)
                                .lines()
                                .filter(line -> !line.contains("DEBUG"))
                                .collect(Collectors.joining("\n")))
                        .map(ReleaseForecast::getFound)
                        .contains(40L);
                assertThat(Files.readString(log))
                        .contains("JiraSourceConnector")
                        .doesNotContain(MockService.TOKEN);
            } finally {
                connect.destroyForcibly().waitFor();
            }
        }
    }

    private static String kafkaLibraries() throws IOException {
        try (Stream<Path> jars = Files.list(Path.of("target/lib"))) {
            return jars.filter(jar -> !jar.getFileName().toString().matches("(shipcast|avro|woodstox|commons-csv).*"))
                    .map(Path::toString)
                    .collect(Collectors.joining(File.pathSeparator));
        }
    }
}
