package dev.shipcast.app.promises;

import dev.shipcast.app.internal.cli.root.Shipcast;
import dev.shipcast.app.support.Cli;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands, their flags and parameters, and the words that those take. */
final class CommandFlags {
    private CommandFlags() {}

    static Stream<String> offered() {
        String refusal = Cli.run("forecast", "file", "--columns", "?").refusal();
        return Stream.concat(
                of("shipcast", Shipcast.commandLine()),
                Arrays.stream(refusal.strip()
                                .replaceFirst(".*the fields are ", "")
                                .split(", "))
                        .map(field -> "--columns takes " + field));
    }

    private static Stream<String> of(String name, CommandLine command) {
        List<String> lines = new ArrayList<>(List.of(name));
        for (ArgSpec argument : command.getCommandSpec().args()) {
            for (String flag :
                    argument instanceof OptionSpec option ? option.names() : new String[] {argument.paramLabel()}) {
                traits(argument).forEach(trait -> lines.add(name + " " + flag + " " + trait));
            }
        }
        command.getSubcommands()
                .forEach((word, subcommand) -> of(name + " " + word, subcommand).forEach(lines::add));
        return lines.stream();
    }

    /** Each is something that a caller may do, so a flag that allows more keeps them all. */
    private static List<String> traits(ArgSpec argument) {
        List<String> traits = new ArrayList<>(List.of(argument.arity().max() == 0 ? "stands alone" : "takes a value"));
        if (!argument.required()) {
            traits.add("may be left out");
        }
        if (argument.arity().max() > 1 || !argument.splitRegex().isEmpty()) {
            traits.add("takes several values");
        }
        if (argument.completionCandidates() != null) {
            argument.completionCandidates().forEach(word -> traits.add("takes " + word.toLowerCase(Locale.ROOT)));
        }
        return traits;
    }
}
