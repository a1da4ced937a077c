package dev.shipcast.app.internal.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shipcast.app.internal.http.Feature;
import dev.shipcast.app.internal.view.ForecastView;
import io.javalin.config.RoutesConfig;
import java.io.OutputStreamWriter;

/** {@code GET /api/v1/forecasts}. */
public final class ForecastRoutes implements Feature {
    private final ForecastView view;

    /** Serves a view. */
    public ForecastRoutes(ForecastView view) {
        this.view = view;
    }

    @Override
    public void routes(RoutesConfig routes) {
        routes.get("/api/v1/forecasts", request -> {
            request.contentType("application/json; charset=utf-8");
            view.document().write(new OutputStreamWriter(request.outputStream(), UTF_8), false);
        });
    }
}
