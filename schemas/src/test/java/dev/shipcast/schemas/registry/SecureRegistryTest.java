package dev.shipcast.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.support.Events;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The client against a server that demands TLS, a client certificate and basic authentication. */
class SecureRegistryTest {
    private static HttpsServer server;
    private static Path store;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        store = folder.resolve("test.p12");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        assertThat(new ProcessBuilder(
                                keytool,
                                "-genkeypair",
                                "-keyalg",
                                "EC",
                                "-dname",
                                "CN=test",
                                "-ext",
                                "san=ip:127.0.0.1",
                                "-keystore",
                                store.toString(),
                                "-storepass",
                                "secret")
                        .start()
                        .waitFor())
                .isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), "secret".toCharArray());
        KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
        own.init(keys, "secret".toCharArray());
        TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
        trusted.init(keys);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters demanding = tls.getDefaultSSLParameters();
                demanding.setNeedClientAuth(true);
                parameters.setSSLParameters(demanding);
            }
        });
        server.createContext("/", exchange -> {
            boolean known =
                    "Basic dXNlcjpwYXNz".equals(exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.sendResponseHeaders(known ? 200 : 401, 0);
            exchange.getResponseBody().write((known ? "{\"id\": 7}" : "{}").getBytes(UTF_8));
            exchange.close();
        });
        server.start();
    }

    @AfterAll
    static void stop() {
        server.stop(0);
    }

    private static SchemaRegistry client(String userInfo, String... stores) {
        Map<String, Object> properties = new HashMap<>(Map.of(
                "schema.registry.url",
                "https://" + userInfo + "@127.0.0.1:" + server.getAddress().getPort()));
        for (String kind : stores) {
            properties.put("schema.registry.ssl." + kind + ".location", store);
            properties.put("schema.registry.ssl." + kind + ".password", "secret");
        }
        return SchemaRegistry.connect(properties);
    }

    private static CompletableFuture<byte[]> write(SchemaRegistry client) {
        return CompletableFuture.supplyAsync(
                () -> new AvroSerde<>(client, DefectEvent.class).serializer().serialize("t", Events.open("1", "m", 1)));
    }

    @Test
    void theRightStoresAndPasswordGetThrough() {
        assertThat(write(client("user:pass", "truststore", "keystore"))
                        .orTimeout(1, TimeUnit.MINUTES)
                        .join())
                .startsWith(0, 0, 0, 0, 7);
    }

    @ParameterizedTest
    @CsvSource({"user:wrong, truststore, basic.auth.user.info", "user:pass, keystore, ssl.truststore.location"})
    void whatIsWrongIsNamedWithoutTheSecret(String userInfo, String other, String setting) {
        try (SchemaRegistry client = client(userInfo, "keystore", other)) {
            CompletableFuture<byte[]> written = write(client);
            await().atMost(Duration.ofMinutes(1)).until(() -> client.problem().isPresent());
            assertThat(client.problem().orElseThrow()).contains(setting).doesNotContain(userInfo);
            assertThat(written).isNotDone();
        }
    }
}
