package dev.shipcast.app.internal.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shipcast.app.internal.cli.FileFlags;
import dev.shipcast.app.internal.cli.ReleasesOption;
import dev.shipcast.app.internal.report.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code shipcast import}. */
@Command(name = "import", description = "Send files to a running Shipcast, and wait until its forecasts include them.")
public final class ImportCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(
            arity = "0..*",
            paramLabel = "FILE",
            description = "Tracker exports, count series, or JUnit reports as a file, a folder or a zip.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private Remote remote = new Remote();

    @Mixin
    private FileFlags fileFlags = new FileFlags();

    @Mixin
    private ReleasesOption releases = new ReleasesOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        if (files.isEmpty() && releases.file().isEmpty()) {
            throw new IllegalArgumentException("name a FILE to import, or --releases");
        }
        for (Path file : files) {
            if (!Files.isReadable(file)) {
                throw new IllegalArgumentException(
                        file + (Files.exists(file) ? ": no permission to read it" : ": no such file"));
            }
        }
        Map<String, String> options = fileFlags.options();
        // A table that would be refused is refused before anything is sent.
        releases.file().ifPresent(table -> ReleasesOption.read(table, options, List.of("any"), Instant.now()));
        Set<String> projects = new LinkedHashSet<>();
        for (Path file : files) {
            projects.addAll(importOne(file, options, command));
            // A later file that names no project joins the first one.
            projects.stream().findFirst().ifPresent(first -> options.putIfAbsent("default-project", first));
        }
        Set<String> covered = new HashSet<>();
        for (Path table : releases.file().stream().toList()) {
            for (String project : projects.isEmpty() ? Set.of("") : projects) {
                if (!covered.contains(project)) {
                    covered.addAll(importOne(table, ReleasesOption.options(options, project), command));
                }
            }
        }
        return 0;
    }

    /** Returns the projects that the file was of. */
    private List<String> importOne(Path file, Map<String, String> options, CommandLine command)
            throws IOException, InterruptedException {
        options.put("name", file.toString());
        JsonNode result = send(file, options, command.getErr());
        command.getOut().println(Table.printable(result.path("summary").asText()));
        result.path("warnings")
                .forEach(warning -> command.getErr().println("Warning: " + Table.printable(warning.asText())));
        if (!result.path("forecastsUpdated").asBoolean()) {
            command.getErr()
                    .println("Warning: Kafka has all of " + file + ", but the pipeline is still working through it.");
        }
        return result.path("projects").valueStream().map(JsonNode::asText).toList();
    }

    private JsonNode send(Path file, Map<String, String> options, PrintWriter err)
            throws IOException, InterruptedException {
        Path body = Files.isDirectory(file) ? Files.createTempFile("shipcast", ".zip") : file;
        ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor();
        try {
            if (!body.equals(file)) {
                zipReports(file, body);
            }
            long start = System.nanoTime();
            var unused = ticker.scheduleAtFixedRate(
                    () -> err.println("Importing " + file + ": "
                            + Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s so far"),
                    5,
                    5,
                    TimeUnit.SECONDS);
            return remote.send(
                    remote.request("/api/v1/imports", options).POST(HttpRequest.BodyPublishers.ofFile(body)));
        } finally {
            ticker.shutdownNow();
            if (!body.equals(file)) {
                Files.deleteIfExists(body);
            }
        }
    }

    private static void zipReports(Path folder, Path zip) throws IOException {
        try (Stream<Path> paths = Files.walk(folder);
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            List<Path> reports = paths.filter(path -> Files.isRegularFile(path)
                            && path.toString().toLowerCase(Locale.ROOT).endsWith(".xml"))
                    .sorted()
                    .toList();
            if (reports.isEmpty()) {
                throw new IllegalArgumentException(folder + ": the folder holds no JUnit report (*.xml)");
            }
            for (Path report : reports) {
                ZipEntry entry =
                        new ZipEntry(folder.relativize(report).toString().replace('\\', '/'));
                entry.setLastModifiedTime(Files.getLastModifiedTime(report));
                out.putNextEntry(entry);
                Files.copy(report, out);
            }
        }
    }
}
