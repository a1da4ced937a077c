package dev.shipcast.app.bench;

import dev.shipcast.app.support.ShipcastProcess;
import dev.shipcast.app.support.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** What a running Shipcast takes up, in megabytes. */
final class Footprint {
    private Footprint() {}

    /** The last line of a class histogram is the total after a full collection. */
    static long liveHeap(ShipcastProcess shipcast, Path folder) throws IOException, InterruptedException {
        String histogram = Tools.run(
                        folder,
                        "",
                        Path.of(System.getProperty("java.home"), "bin", "jcmd"),
                        shipcast.pid(),
                        "GC.class_histogram")
                .strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) >> 20;
    }

    /** Kafka's index files are sparse, so their length says nothing. Files may go while they are listed. */
    static long disk(Path folder) {
        return bytes(folder.toFile()) >> 20;
    }

    private static long bytes(File file) {
        File[] inside = file.listFiles();
        if (inside != null) {
            return Arrays.stream(inside).mapToLong(Footprint::bytes).sum();
        }
        return file.getName().endsWith("index") ? 0 : file.length();
    }
}
