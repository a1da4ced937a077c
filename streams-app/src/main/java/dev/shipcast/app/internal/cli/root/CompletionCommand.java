package dev.shipcast.app.internal.cli.root;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code shipcast completion}. */
@Command(name = "completion", description = "Print a completion script for bash and zsh: source <(shipcast completion)")
final class CompletionCommand implements Runnable {
    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public void run() {
        CommandSpec self = Objects.requireNonNull(spec);
        self.commandLine()
                .getOut()
                .print(AutoComplete.bash("shipcast", self.root().commandLine()));
    }
}
