package dev.shipcast.schemas.registry;

import static org.awaitility.Awaitility.await;

import dev.shipcast.schemas.support.Http;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** The serde against Apicurio's server, through its Confluent-compatible API. */
@Tag("interop")
class RealRegistryIT implements RegistryContract {
    private static Process server;
    private static String url;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        url = "http://127.0.0.1:" + port + "/apis/ccompat/v6";
        try (Stream<Path> files = Files.walk(Path.of("target/apicurio"))) {
            Path jar = files.filter(file -> file.toString().endsWith("runner.jar"))
                    .findFirst()
                    .orElseThrow();
            server = new ProcessBuilder(
                            "java",
                            "-XX:TieredStopAtLevel=1",
                            "-Dquarkus.http.host=127.0.0.1",
                            "-Dquarkus.http.port=" + port,
                            "-jar",
                            jar.toString())
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile())
                    .start();
        }
        await().atMost(Duration.ofMinutes(3))
                .ignoreExceptions()
                .until(() -> new Http(url).get("/subjects").statusCode() == 200);
    }

    @AfterAll
    static void stop() {
        server.destroyForcibly();
    }

    @Override
    public String url() {
        return url;
    }
}
