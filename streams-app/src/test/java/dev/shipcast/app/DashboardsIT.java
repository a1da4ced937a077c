package dev.shipcast.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.app.internal.local.Ports;
import dev.shipcast.app.support.ShipcastProcess;
import dev.shipcast.app.support.Tools;
import dev.shipcast.schemas.support.Http;
import dev.shipcast.schemas.support.Places;
import dev.shipcast.schemas.support.TestJson;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The dashboards' queries on a real Prometheus that scrapes the demo, and the stack's files under their own tools. */
@Tag("system")
class DashboardsIT {
    private static final Map<String, String> VARIABLES =
            Map.of("$project", "webshop", "$release", "5.0", "$module", "checkout", "$job", "shipcast");

    @Test
    void everyQueryOfEveryPanelReturnsData(@TempDir Path folder) throws Exception {
        try (ShipcastProcess demo = new ShipcastProcess(folder, Map.of(), "demo", "--port", 0, "--speed", 10)) {
            Path config = Files.writeString(
                    folder.resolve("prometheus.yml"),
                    "global: {scrape_interval: 1s}\nscrape_configs: [{job_name: shipcast, static_configs: [{targets: ['"
                            + URI.create(demo.http().url()).getAuthority() + "']}]}]");
            String address = "127.0.0.1:" + Ports.free(0, "");
            Process prometheus = new ProcessBuilder(
                            "prometheus",
                            "--config.file=" + config,
                            "--storage.tsdb.path=" + folder.resolve("tsdb"),
                            "--web.listen-address=" + address)
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("prometheus.log").toFile())
                    .start();
            try {
                demo.awaitOutput("(The replay is over)");
                for (String query : queries()) {
                    await().atMost(Duration.ofSeconds(30))
                            .pollDelay(Duration.ZERO)
                            .untilAsserted(() -> assertThat(new Http("http://" + address)
                                            .json("/api/v1/query?query=" + URLEncoder.encode(query, UTF_8))
                                            .at("/data/result"))
                                    .as(query)
                                    .isNotEmpty()
                                    .noneMatch(series ->
                                            series.at("/value/1").asText().equals("NaN")));
                }
                String ours = demo.http()
                        .get("/metrics")
                        .body()
                        .lines()
                        .filter(line -> line.matches("(# \\w+ )?shipcast_.*"))
                        .collect(Collectors.joining("\n", "", "\n"));
                assertThat(Tools.run(folder, ours, "promtool", "check", "metrics"))
                        .isEmpty();
                assertThat(Pattern.compile("shipcast_\\w+")
                                .matcher(Files.readString(Places.ROOT.resolve("grafana/prometheus/rules.yml")))
                                .results())
                        .isNotEmpty()
                        .allSatisfy(name -> assertThat(ours).containsPattern("(?m)^" + name.group() + "[{ ]"));
            } finally {
                prometheus.destroyForcibly().waitFor();
            }
        }
    }

    private static List<String> queries() throws IOException {
        List<String> queries = new ArrayList<>();
        for (String name : List.of("release", "module", "pipeline")) {
            JsonNode dashboard =
                    TestJson.parse(Files.readString(Places.ROOT.resolve("grafana/dashboards/" + name + ".json")));
            assertThat(dashboard.path("panels"))
                    .isNotEmpty()
                    .allMatch(panel -> !panel.path("description").asText().isBlank()
                            && panel.at("/fieldConfig/defaults").has("unit")
                            && !panel.path("targets").isEmpty());
            queries.addAll(dashboard.findValuesAsText("expr"));
            dashboard
                    .at("/templating/list")
                    .forEach(variable -> queries.add(
                            variable.path("query").asText().replaceFirst("label_values\\((.*), \\w+\\)", "$1")));
        }
        VARIABLES.forEach((variable, value) -> queries.replaceAll(query -> query.replace(variable, value)));
        return queries;
    }

    @Test
    void theRulesAndTheComposeFilePassTheirTools() throws Exception {
        Path prometheus = Places.ROOT.resolve("grafana/prometheus");
        assertThat(Tools.run(prometheus, "", "promtool", "test", "rules", "rules-test.yml"))
                .contains("SUCCESS");
        assertThat(Tools.run(prometheus, "", "promtool", "check", "config", "--syntax-only", "prometheus.yml"))
                .contains("SUCCESS");
        assertThat(Tools.run(prometheus, "", "amtool", "check-config", "alertmanager.yml"))
                .contains("SUCCESS");
        Tools.run(Places.ROOT, "", "docker-compose", "config", "-q");
    }
}
