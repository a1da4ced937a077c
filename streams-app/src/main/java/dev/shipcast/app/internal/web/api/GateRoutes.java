package dev.shipcast.app.internal.web.api;

import dev.shipcast.app.internal.pipeline.kafka.PublishedOnKafka;
import dev.shipcast.app.internal.pipeline.topology.Pipeline;
import dev.shipcast.app.internal.web.http.Feature;
import dev.shipcast.app.internal.web.http.Replies;
import dev.shipcast.engine.internal.output.view.ForecastView;
import dev.shipcast.schemas.Verdict;
import dev.shipcast.schemas.internal.RecordWriter;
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
