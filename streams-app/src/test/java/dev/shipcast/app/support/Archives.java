package dev.shipcast.app.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Unpacks what the build made. */
public final class Archives {
    private Archives() {}

    /** Unpacks the zip in a folder whose name has an ending, with the tool a user would take. */
    public static void unzip(Path folder, String ending, Path into) throws IOException, InterruptedException {
        try (Stream<Path> files = Files.list(folder)) {
            Path zip = files.filter(file -> file.toString().endsWith(ending))
                    .findFirst()
                    .orElseThrow();
            assertThat(new ProcessBuilder("unzip", "-q", zip.toString(), "-d", into.toString())
                            .start()
                            .waitFor())
                    .isZero();
        }
    }
}
