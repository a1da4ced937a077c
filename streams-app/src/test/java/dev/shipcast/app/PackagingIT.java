package dev.shipcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.app.support.ShipcastProcess;
import dev.shipcast.app.support.Tools;
import dev.shipcast.schemas.support.Places;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shipcast as its users get it: as an archive, as a clone, and as Maven artifacts. */
@Tag("system")
class PackagingIT {
    @TempDir
    Path folder;

    @Test
    void theArchiveRunsOutsideTheCheckout() throws Exception {
        Path home = Files.createDirectories(folder.resolve("with space"));
        Tools.unzip("streams-app", ".zip", home);
        Path launcher;
        try (Stream<Path> unpacked = Files.list(home)) {
            launcher = unpacked.findFirst().orElseThrow().resolve("bin/shipcast");
        }
        Path link = Files.createSymbolicLink(folder.resolve("shipcast"), launcher);

        assertThat(Tools.run(folder, "", link, "--version")).matches("shipcast \\d+\\.\\d+\\.\\d+\\s*");
        assertThat(Tools.run(
                        folder,
                        Tools.run(folder, "", link, "completion")
                                + "\nCOMP_WORDS=(shipcast forecast --hor); COMP_CWORD=2; COMP_LINE='shipcast forecast --hor'; _complete_shipcast; echo \"${COMPREPLY[@]}\"",
                        "bash"))
                .contains("--horizon");
        assertDemoRuns(link);
    }

    @Test
    void aCloneRunsTheDemoAndItsLibrariesServeAnotherProject() throws Exception {
        // What a commit of the working tree would hold, in a repository of its own.
        Path origin = folder.resolve("origin.git");
        Tools.run(folder, "", "git", "init", "-q", "--bare", origin);
        Tools.run(Places.ROOT, "", "git", "--git-dir", origin, "--work-tree", ".", "add", "-A");
        Tools.run(
                Places.ROOT,
                "",
                "git",
                "--git-dir",
                origin,
                "--work-tree",
                ".",
                "-c",
                "user.name=test",
                "-c",
                "user.email=test@example.org",
                "commit",
                "-qm",
                "Test");
        Tools.run(folder, "", "git", "clone", "-q", origin, "clone");

        assertDemoRuns(folder.resolve("clone/shipcast"));

        Tools.run(
                folder.resolve("clone"),
                "",
                "mvn",
                "-B",
                "-q",
                "-Dquick",
                "-Dmaven.test.skip",
                "-pl",
                "schemas,models",
                "-am",
                "install");
        assertThat(Tools.run(folder.resolve("clone/examples/library"), "", "mvn", "-B", "-q", "compile", "exec:java"))
                .containsPattern("In the next 10 weeks: \\d+ to \\d+ defects")
                .contains("shipcast.defects takes {\"project\": \"shop\"");
    }

    private void assertDemoRuns(Path launcher) throws IOException {
        try (ShipcastProcess demo =
                new ShipcastProcess(launcher, folder, Map.of(), "demo", "--port", 0, "--speed", 50, "--exit")) {
            assertThat(demo.exit()).as(demo::output).isZero();
            assertThat(demo.output()).contains("webshop 5.0 is not ready");
        }
    }
}
