package dev.dispatchkit.suite.options;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RepeatCommandTest {
    /** These are secret, or one case is judged the same without them. Every other option must be printed. */
    private static final Set<Option> NOT_PRINTED = EnumSet.of(
            Option.URLS,
            Option.TOKEN,
            Option.HEADER,
            Option.WRITE_LOCK,
            Option.ASK,
            Option.ONLY,
            Option.STRICT,
            Option.BASELINE,
            Option.WRITE_BASELINE,
            Option.REPORT_DIR,
            Option.TIMEOUT,
            Option.WAIT,
            Option.JOBS,
            Option.SHARD,
            Option.RATE,
            Option.VERBOSE);

    private static final Options GATE = Options.of(CommandName.GATE);

    private static final Options ON_APP = GATE.with(Option.INSECURE, true)
            .with(Option.ARGUMENTS, "--port=1")
            .with(Option.PROFILE, "http")
            .with(Option.RULES, "r")
            .with(Option.ROLE, "ADMIN")
            .with(Option.EXCLUDE, "/logout")
            .with(Option.PATHS, "p")
            .with(Option.LOCK, "l")
            .with(Option.APP, "shop.jar");

    private static String ofLock(Options options) {
        return String.join(" ", RepeatCommand.ofLock(options, Path.of("l")));
    }

    @ParameterizedTest
    @EnumSource(Option.class)
    void eachOptionIsPrintedOrIsKnownNotToBe(Option option) {
        List<String> words = RepeatCommand.ofCase(GATE.with(option, option == Option.URL ? "http://shop" : "a=B: c"));
        if (NOT_PRINTED.contains(option)) {
            assertThat(words).isEmpty();
        } else {
            assertThat(words)
                    .startsWith(
                            switch (option.type()) {
                                case POSITIONAL -> "http://shop";
                                case TRAILING -> "--";
                                default -> option.flag();
                            });
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            URL       | http://me:s3cret@shop/a                  | http://shop/a
            START     | DB_PASSWORD=s3cret npm start             | --start DB_PASSWORD=[redacted]
            ARGUMENTS | --api.key=s3cret                         | -- --api.key=[redacted]
            AS        | clerk=X-Api-Key: s3cret                  | --as clerk=X-Api-Key: [redacted]
            LOGIN     | clerk=./login.sh s3cret                  | --login clerk=[redacted]
            PARAM     | access_token=s3cret                      | --param access_token=[redacted]
            OPENAPI   | https://me:s3cret@shop/api?token=s3cret  | --openapi https://shop/api?token=[redacted]
            """)
    void aSecretIsMasked(Option option, String value, String printed) {
        Options options =
                GATE.with(Option.URL, "http://shop/a").with(Option.START, "run").with(option, value);
        assertThat(List.of(String.join(" ", RepeatCommand.ofCase(options)), ofLock(options)))
                .allSatisfy(line -> assertThat(line).contains(printed).doesNotContain("s3cret"));
    }

    @Test
    void theWordsHaveOneOrderHoweverTheyWereGiven() {
        assertThat(String.join(" ", RepeatCommand.ofCase(ON_APP)))
                .isEqualTo(
                        "--app shop.jar --lock l --paths p --exclude /logout --role ADMIN --rules r --profile http --insecure -- --port=1");
    }

    @Test
    void callersAreSortedAndTheValuesOfAParameterStayTogether() {
        Options options = GATE.with(Option.AS, "b=X: 1")
                .with(Option.AS, " a = Y: 2")
                .with(Option.PARAM, "id=1")
                .with(Option.PARAM, "at=2")
                .with(Option.PARAM, "id=3");
        assertThat(String.join(" ", RepeatCommand.ofCase(options)))
                .isEqualTo("--param id=1 --param id=3 --param at=2 --as a=Y: [redacted] --as b=X: [redacted]");
    }

    @Test
    void theLockIsWrittenWithOnlyTheOptionsThatItDependsOn() {
        assertThat(ofLock(ON_APP.with(Option.EXACT, true)))
                .isEqualTo(
                        "dispatchkit lock --app shop.jar --lock l --paths p --exclude /logout --role ADMIN --rules r --profile http --insecure -- --port=1");
        Options ofRoutes = ON_APP.forCommand(CommandName.ROUTES);
        assertThat(ofLock(ofRoutes))
                .isEqualTo("dispatchkit routes --app shop.jar --role ADMIN --rules r --write-lock l -- --port=1");
        assertThat(ofLock(ofRoutes.with(Option.FETCH, true)))
                .contains("--fetch --rules r --exclude /logout --write-lock");
        assertThat(ofLock(Options.of(CommandName.ROUTES)
                        .with(Option.URL, "shop:81")
                        .with(Option.START, "run")
                        .with(Option.PATHS, "p")))
                .isEqualTo("dispatchkit routes http://shop:81 --start run --paths p --write-lock l");
    }

    @Test
    void aLaterValueReplacesAnEarlierOneUnlessTheOptionIsRepeatable() {
        Options changed =
                ON_APP.with(Option.INSECURE, false).with(Option.RULES, "s").with(Option.ROLE, "CLERK");
        assertThat(changed.has(Option.INSECURE)).isFalse();
        assertThat(changed.all(Option.RULES)).containsExactly("s");
        assertThat(changed.all(Option.ROLE)).containsExactly("ADMIN", "CLERK");
        assertThat(ON_APP.all(Option.ROLE)).containsExactly("ADMIN");
    }
}
