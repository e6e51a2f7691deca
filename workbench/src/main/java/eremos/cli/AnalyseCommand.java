package eremos.cli;

import picocli.CommandLine.Command;

@Command(
        name = "analyse",
        aliases = "analyze",
        description = "Finds a model's steady states and tipping points.",
        subcommands = {StatesCommand.class, BranchesCommand.class, HysteresisCommand.class})
final class AnalyseCommand {}
