package dev.shipcast.app.internal.cli;

import dev.shipcast.app.internal.config.Settings;
import dev.shipcast.app.internal.ingest.files.Coverage;
import dev.shipcast.app.internal.ingest.files.FileEvents;
import dev.shipcast.app.internal.ingest.files.ImportOptions;
import dev.shipcast.app.internal.ingest.files.ImportSummary;
import dev.shipcast.app.internal.ingest.files.TimeFlag;
import dev.shipcast.app.internal.report.Table;
import dev.shipcast.engine.internal.Engine;
import dev.shipcast.engine.internal.counting.CountingRules;
import dev.shipcast.engine.internal.output.view.PublishedInMemory;
import dev.shipcast.engine.internal.state.EngineStores;
import dev.shipcast.schemas.CountSeries;
import dev.shipcast.schemas.SourceState;
import dev.shipcast.schemas.TestRun;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs files through the pipeline's engine on the heap, without a broker. */
public final class OfflineRun {
    @Mixin
    private ConfigOption config = new ConfigOption();

    @Mixin
    private FileFlags fileFlags = new FileFlags();

    @Option(
            names = "--since",
            paramLabel = "T",
            description = "The day testing started. Earlier defects do not shape the curve.")
    private @Nullable String since;

    @Option(names = "--release-by", paramLabel = "X", description = "Split into releases by version or milestone.")
    private @Nullable String releaseBy;

    /**
     * The files, counted.
     *
     * @param engine the engine that holds them, not yet refreshed
     * @param published where it publishes
     * @param series the series among them
     */
    public record Loaded(Engine engine, PublishedInMemory published, List<CountSeries> series) {}

    /** Reads the files under the settings, with a command's further flags by their setting's path. */
    public Loaded load(List<Path> files, Map<String, String> moreFlags, PrintWriter err) {
        Instant now = Instant.now();
        Map<String, @Nullable Object> flags = new HashMap<>(moreFlags);
        flags.put("release-by", releaseBy);
        flags.put(
                "policy.test-start",
                since == null ? null : LocalDate.ofInstant(TimeFlag.parse("--since", since, now), ZoneOffset.UTC));
        Settings settings = config.load(flags);
        PublishedInMemory published = new PublishedInMemory();
        Engine engine = new Engine(settings.engine(), EngineStores.inMemory(), published);
        List<TestRun> runs = new ArrayList<>();
        Map<String, CountSeries> series = new LinkedHashMap<>();
        Map<String, String> options = fileFlags.options();
        for (Path file : files) {
            ImportOptions parsed = ImportOptions.parse(options, now);
            Consumer<SpecificRecordBase> counted = record -> {
                if (record instanceof TestRun run) {
                    runs.add(run);
                } else if (record instanceof CountSeries counts
                        && series.put(CountingRules.moduleKey(counts.getModule()), counts) != null) {
                    throw new IllegalArgumentException(file + ": another file is named " + counts.getModule()
                            + " too, and a series is named after its file; rename one");
                } else {
                    engine.accept(record).ifPresent(cause -> {
                        throw new IllegalArgumentException(file + ": " + cause);
                    });
                }
            };
            ImportSummary summary = new FileEvents(file.toString(), parsed, settings, now, counted)
                    .read(file, new Progress("Reading " + file, err));
            if (files.size() == 1 && summary.rows().advice().isPresent()) {
                throw new IllegalArgumentException(
                        file + ": " + summary.rows().advice().get());
            }
            summary.lines().forEach(line -> err.println(Table.printable(line)));
            for (Coverage coverage : summary.coverage()) {
                engine.accept(coverage.heartbeat(
                        parsed.source(), SourceState.SNAPSHOT, Collections.max(List.of(now, coverage.upTo()))));
                // A later file that names no project joins the first one.
                options.putIfAbsent("default-project", coverage.project());
            }
        }
        runs.sort(Comparator.comparing(TestRun::getStartedAt));
        runs.forEach(run -> engine.accept(run).ifPresent(cause -> err.println("Warning: " + Table.printable(cause))));
        err.flush();
        return new Loaded(engine, published, List.copyOf(series.values()));
    }
}
