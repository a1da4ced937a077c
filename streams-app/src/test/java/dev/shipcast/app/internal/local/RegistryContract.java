package dev.shipcast.app.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.shipcast.app.support.Bench;
import dev.shipcast.app.support.Cli;
import dev.shipcast.app.support.Events;
import dev.shipcast.app.support.Http;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.ModuleProfile;
import dev.shipcast.schemas.ReleaseForecast;
import dev.shipcast.schemas.registry.AvroSerde;
import dev.shipcast.schemas.registry.SchemaRegistry;
import dev.shipcast.schemas.registry.UndecodableRecordException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What the serde needs of any registry. */
interface RegistryContract {
    String url();

    private SchemaRegistry client() {
        return SchemaRegistry.connect(Map.of("schema.registry.url", url()));
    }

    private int register(String subject, String schema) {
        HttpResponse<String> response = post("/subjects/" + subject + "/versions", schema);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return Cli.parse(response.body()).path("id").asInt();
    }

    private HttpResponse<String> post(String path, String schema) {
        return new Http(url())
                .call(
                        "POST",
                        path,
                        JsonNodeFactory.instance
                                .objectNode()
                                .put("schema", schema)
                                .toString(),
                        "Content-Type",
                        "application/vnd.schemaregistry.v1+json");
    }

    @Test
    default void anotherClientReadsWhatOneWrote() {
        ReleaseForecast forecast = new Bench().send(Events.converging("m")).on(130);
        byte[] bytes =
                new AvroSerde<>(client(), ReleaseForecast.class).serializer().serialize("out", forecast);

        assertThat(new AvroSerde<>(client(), ReleaseForecast.class)
                        .deserializer()
                        .deserialize("out", bytes))
                .isEqualTo(forecast);
        assertThat(ByteBuffer.wrap(bytes).getInt(1))
                .isEqualTo(new Http(url())
                        .json("/subjects/out-value/versions/latest")
                        .path("id")
                        .asInt());
        assertThat(bytes[0]).isZero();
    }

    @Test
    default void aLeanerForeignSchemaIsFilledWithDefaults() {
        int id = register("lean-value", """
                {"type": "record", "name": "ModuleProfile", "fields": [
                  {"name": "module", "type": "string"}, {"name": "extra", "type": "int"}, {"name": "project", "type": "string"}]}""");
        byte[] bytes = ByteBuffer.allocate(10)
                .put((byte) 0)
                .putInt(id)
                .put(new byte[] {2, 'm', 14, 2, 'p'})
                .array();
        assertThat(new AvroSerde<>(client(), ModuleProfile.class).deserializer().deserialize("lean", bytes))
                .isEqualTo(Events.profile("m", "{}"));
    }

    @Test
    default void lookingUpFindsTheRegisteredId() {
        ModuleProfile profile = Events.profile("m", "{}");
        byte[] registered =
                new AvroSerde<>(client(), ModuleProfile.class).serializer().serialize("known", profile);
        SchemaRegistry readOnly =
                SchemaRegistry.connect(Map.of("schema.registry.url", url(), "auto.register.schemas", false));
        assertThat(new AvroSerde<>(readOnly, ModuleProfile.class).serializer().serialize("known", profile))
                .isEqualTo(registered);
    }

    @Test
    @Timeout(60)
    default void anUnknownIdIsTheRecordsFault() {
        assertThatThrownBy(() -> new AvroSerde<>(client(), DefectEvent.class)
                        .deserializer()
                        .deserialize("t", new byte[] {0, 0, 1, 0, 0}))
                .isInstanceOf(UndecodableRecordException.class);
    }
}
