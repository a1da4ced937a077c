package dev.shipcast.app.internal.local;

import static org.awaitility.Awaitility.await;

import dev.shipcast.app.support.Http;
import dev.shipcast.app.support.ShipcastProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
        int port = Ports.free(0, "");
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
        await().atMost(ShipcastProcess.PATIENCE)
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
