package dev.shipcast.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.app.support.Tools;
import dev.shipcast.schemas.support.Places;
import dev.shipcast.schemas.support.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code forecast} of this checkout and of the first release, by turns, on the same files in a 512 MB heap. */
final class AgainstFirstRelease {
    private static final String RELEASE = "60be8aa";

    private AgainstFirstRelease() {}

    static void measure(Path folder) throws Exception {
        Path archive = folder.resolve("release.tar");
        Path released = Files.createDirectory(folder.resolve(RELEASE));
        Tools.run(Places.ROOT, "", "git", "archive", "-o", archive, RELEASE);
        Tools.run(released, "", "tar", "xf", archive);
        Tools.run(released, "", released.resolve("shipcast"), "--version");
        for (Workload workload : List.of(
                new Workload("TINY", 200, 5),
                new Workload("SMALL", 10_000, 100),
                new Workload("TENTH", 100_000, 1_000),
                new Workload("WIDE", 1_000_000, 1_000))) {
            compare(
                    "%,d rows over %,d modules".formatted(workload.defects(), workload.modules()),
                    workload.csv(folder),
                    released);
        }
        Path zooKeeper = Path.of(System.getProperty("shipcast.data"), "trackers/jira-zookeeper.jsonl.gz");
        if (Files.exists(zooKeeper)) {
            compare("ZooKeeper's export", zooKeeper, released);
        } else {
            System.out.println("ZooKeeper's export is not measured: -Dshipcast.data names no folder of data sets.");
        }
    }

    private static void compare(String what, Path export, Path released) throws IOException {
        int rounds = Files.size(export) > 20 << 20 ? 3 : 5;
        double[] before = new double[rounds];
        double[] now = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            before[round] = forecast(released, export, released);
            now[round] = forecast(Places.ROOT, export, released);
        }
        System.out.printf(
                "%s: %.2f s, against %.2f s for %s: %.2f times as fast%n",
                what,
                Benchmarks.median(now),
                Benchmarks.median(before),
                RELEASE,
                Benchmarks.median(before) / Benchmarks.median(now));
    }

    /** Waits for the process itself, since polling would blur a short time. */
    private static double forecast(Path checkout, Path export, Path folder) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        checkout.resolve("shipcast").toString(), "forecast", export.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output.txt").toFile());
        builder.environment().putAll(SmallHeap.OPTIONS);
        long start = System.nanoTime();
        int exit = builder.start().onExit().join().exitValue();
        double seconds = Benchmarks.secondsSince(start);
        assertThat(exit).as(Files.readString(folder.resolve("output.txt"))).isZero();
        return seconds;
    }
}
