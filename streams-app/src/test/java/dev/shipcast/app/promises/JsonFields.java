package dev.shipcast.app.promises;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.app.support.Cli;
import dev.shipcast.schemas.support.Http;
import dev.shipcast.schemas.support.Places;
import dev.shipcast.schemas.support.TestJson;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The fields of what commands print and routes answer. Each is followed to a depth of objects, below which lie Avro
 * records ({@link RecordFields}) or names from the data.
 */
final class JsonFields {
    private final Http http;
    private final List<String> lines = new ArrayList<>();

    private JsonFields(Http http) {
        this.http = http;
    }

    /** Asks a Shipcast that holds {@link FullProject}. */
    static Stream<String> offered(Http http) {
        JsonFields fields = new JsonFields(http);
        fields.routes();
        fields.commands();
        return fields.lines.stream();
    }

    private void routes() {
        for (String route : List.of("forecasts", "releases", "history", "curves", "fits", "alerts", "sources")) {
            route(2, "GET", "/api/v1/" + route + "?project=p", null);
        }
        route(1, "GET", "/api/v1/gate?project=p", null);
        route(1, "GET", "/api/v1/gate?project=none", null);
        route(1, "GET", "/health/live", null);
        route(1, "GET", "/health/ready", null);
        route(1, "POST", "/api/v1/what-if?project=p", "{}");
        route(1, "POST", "/api/v1/what-if?project=p&module=m", "{}");
        route(1, "PUT", "/api/v1/policies?project=other", "{}");
        route(1, "PUT", "/api/v1/modules?project=other&module=m", "{}");
        route(1, "POST", "/api/v1/imports?project=other", "Key,Created\nA-1,2026-01-01");
        route(1, "POST", "/webhooks/gitlab", "{}");
    }

    private void commands() {
        String export = Places.example("shop-jira.csv");
        command(2, "forecast", export);
        command(2, "fit", export);
        command(3, "backtest", export);
        command(2, "calc locate", Places.example("locate.yaml"));
        command(2, "calc priority", Places.example("priority.yaml"));
        calc("debugging", "--errors 20 --rate 0.1 --removal 0.8 --at 15 --distribution 1");
        calc("debugging", "--errors 20 --rate 0.1 --removal 0.4 --injection 0.5");
        calc("quality", "--errors 200 --gaps exponential:1 --at 50");
        calc("cycles", "--reliability 0.7 --growth 0.2 --cycles 4,4 --cycle-cost 1 --failure-cost 99");
        calc("cost", "--total 1348 --rate 0.124 --test-fix 1 --field-fix 5 --per-time 100 --life 100 --actual-time 20");
        String[] columns = Cli.run("forecast", export, "--format", "csv")
                .out()
                .lines()
                .findFirst()
                .orElseThrow()
                .split(",", -1);
        IntStream.range(0, columns.length)
                .forEach(at -> lines.add("forecast as CSV: column " + at + " is " + columns[at]));
    }

    private void route(int depth, String method, String target, String body) {
        HttpResponse<String> response = http.call(method, target, body, "X-Gitlab-Token", OfferedIT.WEBHOOK_SECRET);
        add(method + " " + target + " " + response.statusCode() + ": ", TestJson.parse(response.body()), depth);
    }

    private void calc(String calculator, String flags) {
        command(1, "calc " + calculator, flags.split(" ", -1));
    }

    private void command(int depth, String name, String... arguments) {
        Object[] line = Stream.of(name.split(" ", -1), arguments, new String[] {"--format", "json"})
                .flatMap(Arrays::stream)
                .toArray();
        add(name + ": ", Cli.run(line).json(), depth);
    }

    private void add(String path, JsonNode node, int depth) {
        if (node.isArray()) {
            node.forEach(item -> add(path + "[]", item, depth));
        } else if (depth > 0) {
            for (Map.Entry<String, JsonNode> field : node.properties()) {
                lines.add(path + "." + field.getKey());
                add(path + "." + field.getKey(), field.getValue(), depth - 1);
            }
        }
    }
}
