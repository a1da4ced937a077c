package dev.shipcast.app.bench;

import dev.shipcast.app.support.ShipcastProcess;
import dev.shipcast.app.support.Tools;
import dev.shipcast.schemas.support.Places;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** How long the launcher takes to answer: the median of five starts. */
final class Commands {
    private Commands() {}

    static void measure(Path folder) throws Exception {
        time("--help", () -> finish(folder, "--help"));
        time("run, in a new data folder, until ready", () -> {
            long start = System.nanoTime();
            try (ShipcastProcess shipcast =
                    ShipcastProcess.run(Files.createTempDirectory(folder, "run"), Map.of("JAVA_OPTS", ""))) {
                shipcast.http();
                return Benchmarks.secondsSince(start);
            }
        });
    }

    private static double finish(Path folder, Object... arguments) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Tools.run(
                folder,
                "",
                Stream.concat(Stream.of(Places.ROOT.resolve("shipcast")), Arrays.stream(arguments))
                        .toArray());
        return Benchmarks.secondsSince(start);
    }

    private static void time(String what, Callable<Double> once) throws Exception {
        double[] seconds = new double[5];
        for (int start = 0; start < seconds.length; start++) {
            seconds[start] = once.call();
        }

        System.out.printf("%s: %.2f s%n", what, Benchmarks.median(seconds));
    }
}
