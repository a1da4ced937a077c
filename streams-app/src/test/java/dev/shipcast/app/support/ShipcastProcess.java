package dev.shipcast.app.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.shipcast.schemas.support.Http;
import dev.shipcast.schemas.support.Places;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code ./shipcast} as a process of its own, in a 512 MB heap, with its output in a file. */
public final class ShipcastProcess implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Process process;
    private final Path log;

    public ShipcastProcess(Path folder, Map<String, String> environment, Object... arguments) throws IOException {
        this(Places.ROOT.resolve("shipcast"), folder, environment, arguments);
    }

    public ShipcastProcess(Path launcher, Path folder, Map<String, String> environment, Object... arguments)
            throws IOException {
        log = Files.createTempFile(folder, "shipcast", ".log");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(launcher), Arrays.stream(arguments))
                .map(String::valueOf)
                .toList());
        builder.environment().put("JAVA_OPTS", "-Xmx512m -XX:TieredStopAtLevel=1");
        builder.environment().putAll(environment);
        process = builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** Starts {@code run} on free ports, with its data in the folder. It is ready once {@link #http} returns. */
    public static ShipcastProcess run(Path folder, Map<String, String> environment) throws IOException {
        return new ShipcastProcess(
                folder, environment, "run", "--port", 0, "--kafka-port", 0, "--data-dir", folder.resolve("data"));
    }

    /** Starts a class of the tests in a JVM of its own. */
    public static ShipcastProcess java(Path folder, Class<?> main, Object... arguments) throws IOException {
        return new ShipcastProcess(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                folder,
                Map.of(),
                Stream.concat(
                                Stream.of(
                                        "-Xmx512m",
                                        "-XX:TieredStopAtLevel=1",
                                        "-cp",
                                        System.getProperty("java.class.path"),
                                        main.getName()),
                                Arrays.stream(arguments))
                        .toArray());
    }

    public long pid() {
        return process.pid();
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for a pattern in the output, and returns its first group. */
    public String awaitOutput(String regex) {
        Pattern pattern = Pattern.compile(regex);
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(
                                !process.isAlive() || pattern.matcher(output()).find())
                        .as(output())
                        .isTrue());
        Matcher match = pattern.matcher(output());
        assertThat(match.find()).as(output()).isTrue();
        return match.group(1);
    }

    public Http http() {
        return new Http(awaitOutput("ready at (\\S+)/\\n"));
    }

    public String kafka() {
        return awaitOutput("Kafka: (\\S+) ");
    }

    public String registry() {
        return awaitOutput("registry: (\\S+) ");
    }

    public int exit() {
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(process.isAlive()).as(output()).isFalse());
        return process.exitValue();
    }

    /** Types a line, and ends the input. */
    public void answer(String line) throws IOException {
        try (OutputStream in = process.getOutputStream()) {
            in.write((line + "\n").getBytes(UTF_8));
        }
    }

    /** Sends SIGKILL. */
    public void kill() {
        process.destroyForcibly();
        exit();
    }

    @Override
    public void close() {
        process.destroy();
        try {
            exit();
        } finally {
            process.destroyForcibly();
        }
    }
}
