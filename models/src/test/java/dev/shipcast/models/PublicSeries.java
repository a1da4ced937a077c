package dev.shipcast.models;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads the public series. */
public final class PublicSeries {
    private PublicSeries() {}

    public static Path path(String name) {
        return Path.of(System.getProperty("shipcast.data"), "series", name);
    }

    public static List<String[]> rows(String name) {
        try {
            return Files.readAllLines(path(name)).stream()
                    .skip(1)
                    .filter(line -> !line.isBlank())
                    .map(line -> line.strip().split(",", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Counts counts(String name) {
        return Counts.perPeriod(
                rows(name).stream().mapToInt(row -> Integer.parseInt(row[1])).toArray());
    }

    public static List<Counts> folder(String name) throws IOException {
        try (Stream<Path> files = Files.list(path(name))) {
            return files.sorted()
                    .map(file -> counts(name + "/" + file.getFileName()))
                    .toList();
        }
    }
}
