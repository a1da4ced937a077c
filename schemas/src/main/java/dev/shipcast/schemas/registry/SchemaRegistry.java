package dev.shipcast.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import javax.net.ssl.SSLException;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A client of the Confluent Schema Registry's REST API. Thread-safe.
 *
 * <p>While the registry is down or refuses the credentials, calls wait and try again, until the client is closed or the
 * thread interrupted. A good record so never looks undecodable.
 */
public final class SchemaRegistry implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SchemaRegistry.class);
    private static final int SCHEMA_NOT_FOUND = 40403;
    private static final long LONGEST_PAUSE_MILLIS = 5_000;

    private final RegistryHttp http;
    private final boolean register;
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable String problem;

    private SchemaRegistry(Map<String, String> properties) {
        http = new RegistryHttp(properties);
        register = !"false".equalsIgnoreCase(properties.get("auto.register.schemas"));
    }

    /**
     * Returns a client. It makes no call yet.
     *
     * @param properties Confluent's: {@code schema.registry.url}, {@code basic.auth.user.info}, {@code
     *     auto.register.schemas}, and {@code schema.registry.ssl.truststore.*}, {@code .keystore.*} and {@code
     *     .key.password}
     */
    public static SchemaRegistry connect(Map<String, ?> properties) {
        Map<String, String> texts = new HashMap<>();
        properties.forEach((key, value) -> texts.put(key, String.valueOf(value)));
        return new SchemaRegistry(texts);
    }

    /** Returns why a call is waiting, if one is. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** Returns the id of a schema under a subject, after registering it unless that is turned off. */
    int id(String subject, String schema) {
        String path = "/subjects/" + URLEncoder.encode(subject, UTF_8) + (register ? "/versions" : "");
        RegistryHttp.Answer answer =
                call(path, schema, got -> got.body().path("id").isInt() || got.status() == 409 || got.status() == 422);
        if (!answer.body().path("id").isInt()) {
            throw new SerializationException("the registry refuses the schema for " + subject + ": "
                    + answer.body().path("message").asText("status " + answer.status()));
        }
        return answer.body().path("id").asInt();
    }

    /** Returns the Avro schema with an id. */
    Schema schema(int id) {
        RegistryHttp.Answer answer = call(
                "/schemas/ids/" + id,
                null,
                got -> got.body().path("schema").isTextual() || (got.status() == 404 && isMissingSchema(got)));
        if (answer.status() == 404) {
            throw new UndecodableRecordException("the registry has no schema with the id " + id);
        }
        try {
            return new Schema.Parser(NameValidator.NO_VALIDATION)
                    .setValidateDefaults(false)
                    .parse(answer.body().path("schema").asText());
        } catch (RuntimeException e) {
            throw new UndecodableRecordException(
                    "the schema with the id " + id + " is not a self-contained Avro schema: " + e.getMessage());
        }
    }

    /** A proxy or a wrong path answers 404 too, and that must not condemn the record. */
    private static boolean isMissingSchema(RegistryHttp.Answer answer) {
        return answer.body().path("error_code").asInt() == SCHEMA_NOT_FOUND;
    }

    private RegistryHttp.Answer call(String path, @Nullable String schema, Predicate<RegistryHttp.Answer> isFinal) {
        try {
            long pause = 50;
            do {
                String trouble;
                try {
                    RegistryHttp.Answer answer = http.call(path, schema);
                    if (isFinal.test(answer)) {
                        problem = null;
                        return answer;
                    }
                    trouble = describe(answer, path);
                } catch (SSLException e) {
                    trouble = "fails the TLS handshake (" + e.getMessage() + "); check ssl.truststore.location";
                } catch (IOException e) {
                    trouble = "cannot be reached (" + e.getClass().getSimpleName() + ")";
                }
                report("the schema registry at " + http.url() + " " + trouble);
                http.tryAnother();
                pause = Math.min(pause * 2, LONGEST_PAUSE_MILLIS);
            } while (!closed.await(pause, TimeUnit.MILLISECONDS));
            throw new KafkaException("closed while waiting: " + problem);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private String describe(RegistryHttp.Answer answer, String path) {
        return switch (answer.status()) {
            case 401, 403 -> "refuses the credentials (" + answer.status() + "); check basic.auth.user.info";
            case 404 ->
                "answers 404 for " + path
                        + (register
                                ? "; check its address"
                                : "; register Shipcast's schemas, or turn auto.register.schemas on");
            default -> "answers " + answer.status() + " for " + path;
        };
    }

    private void report(String trouble) {
        if (!trouble.equals(problem)) {
            LOG.warn("Waiting, because {}", trouble);
        }
        problem = trouble;
    }

    /** Makes the calls that are waiting fail. */
    @Override
    public void close() {
        closed.countDown();
    }
}
