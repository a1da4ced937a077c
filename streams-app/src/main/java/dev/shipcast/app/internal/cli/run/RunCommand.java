package dev.shipcast.app.internal.cli.run;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code shipcast run}. */
@Command(
        name = "run",
        description = "Run the pipeline, with an embedded broker and registry unless the configuration names others.")
public final class RunCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private ServiceFlags flags = new ServiceFlags();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Foreground.start(
                flags.settings(Map.of()), () -> {}, Objects.requireNonNull(spec).commandLine());
        new CountDownLatch(1).await();
        return 0;
    }
}
