package dev.shipcast.app.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.schemas.support.Places;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** Runs a program of the system. One that is missing fails the test. */
public final class Tools {
    private Tools() {}

    /** Asserts that it succeeds in a folder, with the given input, and returns what it printed. */
    public static String run(Path folder, String input, Object... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Arrays.stream(command).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    /** Unpacks the zip that the build left in a module, whose name has an ending. */
    public static void unzip(String module, String ending, Path into) throws IOException, InterruptedException {
        try (Stream<Path> files = Files.list(Places.ROOT.resolve(module).resolve("target"))) {
            run(
                    into,
                    "",
                    "unzip",
                    "-q",
                    files.filter(file -> file.toString().endsWith(ending))
                            .findFirst()
                            .orElseThrow());
        }
    }

    /** Returns a program on the PATH. */
    public static File find(String name) {
        return Arrays.stream(System.getenv("PATH").split(":"))
                .map(folder -> new File(folder, name))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " is not on the PATH"));
    }
}
