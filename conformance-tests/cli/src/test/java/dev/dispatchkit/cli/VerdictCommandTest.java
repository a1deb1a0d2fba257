package dev.dispatchkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.options.ValueType;
import dev.dispatchkit.suite.run.Progress;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;

/** The command line is built from the table of options. */
class VerdictCommandTest {
    private static Options parse(CommandName name, String... words) {
        VerdictCommand command = new VerdictCommand(name) {
            @Override
            Run run(Options options, Progress progress) {
                throw new UnsupportedOperationException();
            }
        };
        CommandLine line = new CommandLine(CommandLine.Model.CommandSpec.create());
        command.declareOptions(line.getCommandSpec());
        line.parseArgs(words);
        return command.options();
    }

    @ParameterizedTest
    @EnumSource(value = Option.class, mode = EnumSource.Mode.EXCLUDE, names = "ARGUMENTS")
    void eachOptionReachesTheCommandsThatTakeItAndNoOther(Option option) {
        String value = option.type() == ValueType.FLAG ? "true" : "7";
        boolean positional = option.type() == ValueType.POSITIONAL;
        String word = positional ? value : option.flag() + "=" + value;
        for (CommandName name : CommandName.values()) {
            if (option.isTakenBy(name)) {
                assertThat(parse(name).has(option)).isFalse();
                assertThat(parse(name, word).all(option)).containsExactly(value);
                assertThat(Cli.run(name.word(), "--help").ends(0))
                        .contains(positional ? option.label() : option.flag());
            } else if (!positional) {
                assertThatThrownBy(() -> parse(name, word)).isInstanceOf(CommandLine.UnmatchedArgumentException.class);
            }
        }
    }

    @Test
    void aFlagTakesTrueOrFalseButNotTheNextWord() {
        Options options = parse(CommandName.CHECK, "--core=false", "--strict", "false");
        assertThat(options.has(Option.CORE)).isFalse();
        assertThat(options.has(Option.STRICT)).isTrue();
        assertThat(options.text(Option.URL)).contains("false");
    }

    @Test
    void onlyARepeatableOptionCanBeRepeated() {
        Options options = parse(CommandName.PROBE, "a", "--only", "x,y", "b", "--only", "z");
        assertThat(options.all(Option.URLS)).containsExactly("a", "b");
        assertThat(options.all(Option.ONLY)).containsExactly("x,y", "z");
        Cli.run("gate", "--lock", "a", "--lock", "b").refuses("should be specified only once");
        Cli.run("gate", "a", "b").refuses("more arguments than this command takes");
    }

    @Test
    void theReasonForNoVerdictIsHandedOverAsTheHeadline() {
        List<String> headlines = new ArrayList<>();
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Main.run(nowhere, nowhere, headlines::add, "gate", "--unknown");
        Main.run(nowhere, nowhere, headlines::add, "gate", "--app=a.jar", "--jobs=0");
        assertThat(headlines)
                .containsExactly(
                        "dispatchkit: Unknown option '--unknown'.", "dispatchkit: --jobs must be from 1 to 64.");
    }
}
