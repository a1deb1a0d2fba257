package dev.dispatchkit.suite.app.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteRuleTest {
    private static final Path RELEASED = Path.of("src/test/resources/rules-1.txt");

    @TempDir
    Path folder;

    @Test
    void storedRulesOpenWholeHoweverTheyAreSaved() throws IOException {
        String text = Files.readString(RELEASED);
        for (byte[] saved : List.of(
                text.getBytes(UTF_8),
                ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_8),
                text.replaceAll(" +", "\t").getBytes(java.nio.charset.StandardCharsets.UTF_16))) {
            assertThat(RouteRule.read(Files.write(folder.resolve("rules"), saved)))
                    .extracting(RouteRule::demand)
                    .containsExactly(
                            new Demand.Refuses("anonymous"),
                            new Demand.Refuses("anonymous"),
                            new Demand.Admits("chief"),
                            new Demand.Passes(List.of("Tenant", "Audit")),
                            new Demand.ErrorsAre("application/problem+json"),
                            new Demand.Revalidates());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, GET, /staff/users, true",
        "0, GET, /staff/login, false",
        "1, DELETE, /a/b, true",
        "1, GET, /a/b, false",
        "5, HEAD, /catalog/7, true",
        "5, GET, /catalog/x, false"
    })
    void aRuleCoversItsMethodsAndPaths(int rule, String method, String path, boolean covered) {
        assertThat(RouteRule.read(RELEASED).get(rule).covers(method, path)).isEqualTo(covered);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        /a: refuse anonymous       | 'refuse anonymous' is not a demand
        /a: refuses                | 'refuses' is not a demand
        /a:                        | '/a:' has no demand
        /a refuses anonymous       | '/a refuses anonymous' is not a rule
        GTE /a: revalidates        | 'GTE' is not a method
        /a except b: revalidates   | 'b' is not a pattern
        /a/{id: revalidates        | '/a/{id' is not a pattern
        /a: passes A,              | 'passes A,' is not a demand
        /a: errors are json        | 'errors are json' is not a demand
        """)
    void aMistakeIsRefusedWithItsLine(String line, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("rules"), "# ours\n" + line);
        assertThatThrownBy(() -> RouteRule.read(file))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContaining("rules:2: " + message);
    }

    @Test
    void aFileWithNoRuleIsNoPass() throws IOException {
        Path file = Files.writeString(folder.resolve("rules"), "# later\n");
        assertThatThrownBy(() -> RouteRule.read(file)).hasMessageContaining("rules:1: there is no rule");
    }
}
