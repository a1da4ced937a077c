package dev.shipcast.app.internal.web.api;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shipcast.app.internal.web.http.Feature;
import dev.shipcast.app.internal.web.http.Replies;
import io.javalin.config.RoutesConfig;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * {@code /health/live} and {@code /health/ready}.
 *
 * @param alive false once only a restart can help
 * @param problems why forecasts are not current; any makes the instance not ready
 * @param notes what else is wrong, such as a failing source
 */
public record HealthRoutes(BooleanSupplier alive, Supplier<List<String>> problems, Supplier<List<String>> notes)
        implements Feature {
    @Override
    public void routes(RoutesConfig routes) {
        routes.get("/health/live", request -> {
            boolean up = alive.getAsBoolean();
            Replies.json(request, up ? 200 : 503, status(up));
        });
        routes.get("/health/ready", request -> {
            List<String> found = problems.get();
            ObjectNode body = status(found.isEmpty());
            found.forEach(body.putArray("problems")::add);
            notes.get().forEach(body.putArray("warnings")::add);
            Replies.json(request, found.isEmpty() ? 200 : 503, body);
        });
    }

    private static ObjectNode status(boolean up) {
        return JsonNodeFactory.instance.objectNode().put("status", up ? "UP" : "DOWN");
    }
}
