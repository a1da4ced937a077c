package dev.shipcast.app.internal.api;

import dev.shipcast.app.internal.http.Feature;
import dev.shipcast.app.internal.http.Replies;
import dev.shipcast.app.internal.json.RecordWriter;
import dev.shipcast.app.internal.topology.Pipeline;
import dev.shipcast.app.internal.view.ForecastView;
import dev.shipcast.app.internal.view.PublishedOnKafka;
import dev.shipcast.schemas.Verdict;
import io.javalin.config.RoutesConfig;
import io.javalin.http.ServiceUnavailableResponse;
import java.time.Duration;

/** {@code GET /api/v1/gate}: a release's forecast, with READY only once the pipeline has worked through all it was sent. */
public record GateRoutes(ForecastView view, PublishedOnKafka published, Pipeline pipeline) implements Feature {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    @Override
    public void routes(RoutesConfig routes) {
        routes.get("/api/v1/gate", request -> {
            if (Query.release(request, view).getVerdict() == Verdict.READY
                    && !(pipeline.awaitCurrent(LONGEST_WAIT) && published.catchUp(LONGEST_WAIT))) {
                throw new ServiceUnavailableResponse(
                        "the last verdict was READY, but the pipeline is behind and cannot confirm it; try again");
            }
            Replies.json(request, 200, RecordWriter.json(Query.release(request, view)));
        });
    }
}
