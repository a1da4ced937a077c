package dev.shipcast.app.internal.cli;

import dev.shipcast.app.internal.config.Settings;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --config}, and the settings that follow from it. */
public final class ConfigOption {
    @Option(
            names = "--config",
            paramLabel = "F",
            description = "The YAML configuration. Default: $SHIPCAST_CONFIG, if set.")
    private @Nullable Path file;

    /** Returns the settings: the file, under the environment, under those of the flags whose value is not null. */
    public Settings load(Map<String, ? extends @Nullable Object> flags) {
        String named = System.getenv("SHIPCAST_CONFIG");
        return Settings.load(
                file != null || named == null || named.isBlank() ? file : Path.of(named),
                System.getenv(),
                given(flags));
    }

    /** Returns the flags that were given, as text. */
    public static Map<String, String> given(Map<String, ? extends @Nullable Object> flags) {
        Map<String, String> given = new TreeMap<>();
        flags.forEach((name, value) -> {
            if (value != null) {
                given.put(name, value.toString());
            }
        });
        return given;
    }
}
