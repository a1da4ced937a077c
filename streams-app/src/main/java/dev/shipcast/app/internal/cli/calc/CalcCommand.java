package dev.shipcast.app.internal.cli.calc;

import picocli.CommandLine.Command;

/** {@code shipcast calc}. */
@Command(
        name = "calc",
        description = "Answer what-if questions with the planning models.",
        synopsisSubcommandLabel = "CALCULATOR",
        subcommands = {
            DebuggingCommand.class,
            QualityCommand.class,
            LocateCommand.class,
            CyclesCommand.class,
            CostCommand.class,
            PriorityCommand.class
        })
public final class CalcCommand {}
