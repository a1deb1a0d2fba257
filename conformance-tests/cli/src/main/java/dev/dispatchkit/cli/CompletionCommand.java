package dev.dispatchkit.cli;

import static java.util.Objects.requireNonNull;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Prints a completion script for Bash and Zsh.",
        footer = {"  source <(dispatchkit completion)"})
final class CompletionCommand extends Subcommand {
    @Override
    public Integer call() {
        out().print(AutoComplete.bash("dispatchkit", requireNonNull(spec).root().commandLine()));
        return 0;
    }
}
