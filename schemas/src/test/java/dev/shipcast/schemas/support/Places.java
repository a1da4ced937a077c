package dev.shipcast.schemas.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/** Where the tests find the checkout and the public data sets. */
public final class Places {
    public static final Path ROOT = Path.of(System.getProperty("shipcast.root"));

    private Places() {}

    public static String example(String name) {
        return ROOT.resolve("examples").resolve(name).toString();
    }

    public static Path data(String name) {
        Path file = Path.of(System.getProperty("shipcast.data"), name);
        assertThat(file).as("the data set; -Dshipcast.data names its folder").exists();
        return file;
    }
}
