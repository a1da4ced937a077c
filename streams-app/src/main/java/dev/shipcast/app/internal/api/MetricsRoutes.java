package dev.shipcast.app.internal.api;

import dev.shipcast.app.internal.http.Feature;
import io.javalin.config.RoutesConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;

/** {@code GET /metrics}, in the Prometheus text format. */
public record MetricsRoutes(PrometheusMeterRegistry meters) implements Feature {
    @Override
    public void routes(RoutesConfig routes) {
        routes.get("/metrics", request -> {
            request.contentType("text/plain; version=0.0.4; charset=utf-8");
            meters.scrape(request.outputStream());
        });
    }
}
