package dev.shipcast.app.internal.web.api;

import dev.shipcast.app.internal.pipeline.kafka.EventPublisher;
import dev.shipcast.app.internal.pipeline.kafka.InputTopic;
import dev.shipcast.app.internal.web.http.Feature;
import dev.shipcast.app.internal.web.http.Replies;
import dev.shipcast.engine.internal.InputValidation;
import dev.shipcast.engine.internal.policy.Policies;
import dev.shipcast.schemas.internal.RecordWriter;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecordBase;

/** Sets and removes policies and profiles. Each answers once Kafka has the change; the forecasts follow within seconds. */
public record PolicyRoutes(EventPublisher publisher, Clock clock) implements Feature {
    @Override
    public void routes(RoutesConfig routes) {
        routes.put(
                "/api/v1/policies",
                request -> put(
                        request,
                        Policies.read(
                                Query.required(request, "project"),
                                release(request),
                                Replies.body(request),
                                "the policy")));
        routes.put(
                "/api/v1/modules",
                request -> put(
                        request,
                        Policies.readProfile(
                                Query.required(request, "project"),
                                Query.required(request, "module"),
                                Replies.body(request),
                                "the profile")));
        routes.delete("/api/v1/policies", request -> remove(request, InputTopic.POLICIES, release(request)));
        routes.delete(
                "/api/v1/modules", request -> remove(request, InputTopic.MODULES, Query.required(request, "module")));
    }

    private void put(Context request, SpecificRecordBase record) {
        InputValidation.check(record, clock.instant());
        publisher.publish(List.of(record));
        Replies.json(request, 200, RecordWriter.json(record));
    }

    private void remove(Context request, InputTopic topic, String name) {
        publisher.remove(topic, Query.required(request, "project"), name);
        request.status(204);
    }

    private static String release(Context request) {
        return Objects.requireNonNullElse(request.queryParam("release"), Policies.EVERY_RELEASE);
    }
}
