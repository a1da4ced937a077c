package dev.shipcast.app.internal.sources;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shipcast.app.internal.api.Query;
import dev.shipcast.app.internal.http.Feature;
import dev.shipcast.app.internal.http.Replies;
import dev.shipcast.app.internal.json.RecordWriter;
import dev.shipcast.app.internal.kafka.Cluster;
import dev.shipcast.app.internal.kafka.EventPublisher;
import dev.shipcast.app.internal.view.ForecastView;
import dev.shipcast.connectors.internal.poll.SourceHealth;
import dev.shipcast.schemas.Heartbeat;
import dev.shipcast.schemas.SourceState;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Runs the configured sources, reports their problems, and lets a source that is gone be retired. */
public final class HostedSources implements Feature {
    private final @Nullable EmbeddedWorker worker;
    private final EventPublisher publisher;
    private final ForecastView view;
    private final Clock clock;

    /** Starts the worker, if there are sources. */
    public HostedSources(
            List<ConfiguredSource> sources,
            Cluster cluster,
            Path dataDir,
            EventPublisher publisher,
            ForecastView view,
            Clock clock)
            throws IOException, InterruptedException {
        this.worker = sources.isEmpty() ? null : new EmbeddedWorker(cluster, dataDir, sources);
        this.publisher = publisher;
        this.view = view;
        this.clock = clock;
    }

    /** Returns what is wrong with each source on this instance that is not reading, by name. */
    public Map<String, String> problems() {
        Map<String, String> problems = new TreeMap<>(worker == null ? Map.of() : worker.failures());
        SourceHealth.all().stream()
                .filter(health -> health.problem() != null)
                .forEach(health -> problems.put(health.source(), Objects.requireNonNull(health.problem())));
        return problems;
    }

    @Override
    public List<String> warnings() {
        return problems().entrySet().stream()
                .map(problem -> "source " + problem.getKey() + ": " + problem.getValue())
                .toList();
    }

    @Override
    public void routes(RoutesConfig routes) {
        routes.get("/api/v1/sources", request -> {
            ObjectNode body = JsonNodeFactory.instance.objectNode();
            ArrayNode list = body.putArray("sources");
            Map<String, String> problems = problems();
            view.statuses()
                    .flatMap(status -> status.getHeartbeats().stream())
                    .forEach(source -> list.add(RecordWriter.json(source)
                            .put(
                                    "completeUpTo",
                                    source.getCompleteUpTo().equals(Instant.EPOCH)
                                            ? null
                                            : source.getCompleteUpTo().toString())
                            .put("problem", problems.get(source.getSource()))));
            Replies.json(request, 200, body);
        });
        routes.delete("/api/v1/sources", this::retire);
    }

    private void retire(Context request) {
        String project = Query.required(request, "project");
        String name = Query.required(request, "source");
        Heartbeat last = view.status(project).stream()
                .flatMap(status -> status.getHeartbeats().stream())
                .filter(source -> source.getSource().equals(name))
                .findFirst()
                .orElseThrow(() -> new NotFoundResponse("the project '" + project + "' has no source '" + name + "'"));
        publisher.publish(List.of(new Heartbeat(
                project,
                name,
                last.getSignal(),
                SourceState.RETIRED,
                Instant.EPOCH,
                Collections.max(List.of(clock.instant(), last.getSentAt())))));
        request.status(204);
    }

    @Override
    public void close() {
        if (worker != null) {
            worker.close();
        }
    }
}
