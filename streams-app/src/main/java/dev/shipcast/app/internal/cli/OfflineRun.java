package dev.shipcast.app.internal.cli;

import dev.shipcast.app.internal.config.Settings;
import dev.shipcast.app.internal.ingest.files.Coverage;
import dev.shipcast.app.internal.ingest.files.FileEvents;
import dev.shipcast.app.internal.ingest.files.ImportOptions;
import dev.shipcast.app.internal.ingest.files.ImportSummary;
import dev.shipcast.app.internal.ingest.files.TimeFlag;
import dev.shipcast.app.internal.report.Table;
import dev.shipcast.schemas.ReleaseCalendar;
import dev.shipcast.schemas.SourceState;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    @Option(
            names = "--release-by",
            paramLabel = "X",
            description = "Split into releases by version or milestone, or none.")
    private @Nullable String releaseBy;

    /** Reads the files under the settings, with a command's further flags by their setting's path. */
    public LoadedFiles load(List<Path> files, Optional<Path> releases, Map<String, String> moreFlags, PrintWriter err) {
        Instant now = Instant.now();
        Map<String, @Nullable Object> flags = new HashMap<>(moreFlags);
        flags.put("release-by", releaseBy);
        flags.put(
                "policy.test-start",
                since == null ? null : LocalDate.ofInstant(TimeFlag.parse("--since", since, now), ZoneOffset.UTC));
        Settings settings = config.load(flags);
        LoadedFiles loaded = new LoadedFiles(settings);
        Map<String, String> options = fileFlags.options();
        for (Path file : files) {
            ImportOptions parsed = ImportOptions.parse(options, now);
            ImportSummary summary = new FileEvents(file.toString(), parsed, settings, now, loaded::accept)
                    .read(file, new Progress("Reading " + file, err));
            if (files.size() == 1 && summary.rows().advice().isPresent()) {
                throw new IllegalArgumentException(
                        file + ": " + summary.rows().advice().get());
            }
            summary.lines().forEach(line -> err.println(Table.printable(line)));
            for (Coverage coverage : summary.coverage()) {
                loaded.accept(coverage.heartbeat(
                        parsed.source(), SourceState.SNAPSHOT, Collections.max(List.of(now, coverage.upTo()))));
                // A later file that names no project joins the first one.
                options.putIfAbsent("default-project", coverage.project());
            }
        }
        releases.ifPresent(file -> addReleases(file, loaded, now, err));
        loaded.countBuilds().forEach(cause -> err.println("Warning: " + Table.printable(cause)));
        err.flush();
        return loaded;
    }

    private void addReleases(Path file, LoadedFiles loaded, Instant now, PrintWriter err) {
        if (loaded.projects().isEmpty()) {
            throw new IllegalArgumentException("--releases needs a tracker export, and none of the files is one");
        }
        List<ReleaseCalendar> calendars = ReleasesOption.read(file, fileFlags.options(), loaded.projects(), now);
        List<String> named = calendars.stream().map(ReleaseCalendar::getProject).toList();
        if (Collections.disjoint(named, loaded.projects())) {
            throw new IllegalArgumentException(file + ": it lists releases of " + String.join(", ", named)
                    + ", but the exports are of " + String.join(", ", loaded.projects()));
        }
        calendars.stream()
                .filter(calendar -> loaded.projects().contains(calendar.getProject()))
                .forEach(loaded::accept);
        loaded.projects().stream()
                .filter(project -> !named.contains(project))
                .forEach(project ->
                        err.println(Table.printable("Warning: " + file + ": it lists no release of " + project)));
    }
}
