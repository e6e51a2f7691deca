package eremos.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Prints a completion script for bash and zsh. Use: source <(eremos completion)")
final class CompletionCommand extends Subcommand {
    @Override
    public Integer call() {
        say(AutoComplete.bash("eremos", root()));
        return 0;
    }
}
