package dev.shipcast.app.internal.cli;

import dev.shipcast.app.internal.config.Settings;
import dev.shipcast.app.internal.ingest.files.FileEvents;
import dev.shipcast.app.internal.ingest.files.ImportOptions;
import dev.shipcast.schemas.ReleaseCalendar;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --releases}, a table of versions with their dates. */
public final class ReleasesOption {
    /** The flags that hold for the table too. The others describe the exports. */
    private static final Set<String> SHARED = Set.of("project", "as-of", "source", "date-order");

    @Option(
            names = "--releases",
            paramLabel = "FILE",
            description = "A table with the columns version and released, and optionally planned and project.")
    private @Nullable Path file;

    /** Returns the file, if one is given. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** Returns the options to read it with, given those of the exports and the project of rows that name none. */
    public static Map<String, String> options(Map<String, String> ofExports, String project) {
        Map<String, String> options = new HashMap<>(ofExports);
        options.keySet().retainAll(SHARED);
        options.put("kind", "releases");
        options.put("default-project", project);
        return options;
    }

    /** Returns the calendars in the file for each of some projects, and for any other that it names. */
    public static List<ReleaseCalendar> read(
            Path file, Map<String, String> ofExports, Collection<String> projects, Instant now) {
        Map<String, ReleaseCalendar> calendars = new TreeMap<>();
        for (String project : projects) {
            ImportOptions options = ImportOptions.parse(options(ofExports, project), now);
            Consumer<SpecificRecordBase> keep = record -> {
                // Rows without a project hold for each, and only its own reading has them.
                if (record instanceof ReleaseCalendar calendar
                        && (calendar.getProject().equals(project) || !projects.contains(calendar.getProject()))) {
                    calendars.put(calendar.getProject(), calendar);
                }
            };
            new FileEvents(file.toString(), options, Settings.defaults(), now, keep).read(file, done -> {});
        }
        return List.copyOf(calendars.values());
    }
}
