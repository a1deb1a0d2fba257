package dev.dispatchkit.suite.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.suite.app.httpfile.Playback;
import dev.dispatchkit.suite.app.lock.LockFile;
import dev.dispatchkit.suite.app.rules.Demand;
import dev.dispatchkit.suite.app.rules.RouteRule;
import dev.dispatchkit.suite.app.send.Callers;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a file, its reader gives a result or an error with a line. */
@Timeout(120)
class ReaderPropertiesTest {
    private static final List<String> PIECES = List.of(
            "\n",
            "\n\n",
            " ",
            "\t",
            "{{",
            "}}",
            "###",
            "#",
            "//",
            "@",
            "=",
            ":",
            "/",
            "{",
            "}",
            "(",
            ")",
            "[",
            "]",
            "*",
            "?",
            "&",
            "%",
            "$",
            "\\",
            "\"",
            "'",
            ",",
            "<",
            "> {%",
            "%}",
            "{{url}}",
            "{{a}}",
            "\u00e9",
            "\u2028",
            "\u00a0",
            "\ud83d\ude00",
            "9999999999",
            "x".repeat(3000),
            "(".repeat(400),
            " ".repeat(2000));

    @TempDir
    Path folder;

    private void assertReadsAnyDamage(String original, int runs, Consumer<Path> reader) throws IOException {
        Path file = folder.resolve("input");
        reader.accept(Files.writeString(file, original));
        for (int seed = 0; seed < runs; seed++) {
            Random random = new Random(seed);
            StringBuilder text = new StringBuilder(original);
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(4), PIECES.get(random.nextInt(PIECES.size())));
            }
            Files.write(file, text.toString().getBytes(UTF_8));
            try {
                reader.accept(file);
            } catch (NoVerdictException e) {
                assertThat(e.getMessage()).as("seed %d", seed).containsPattern("input:\\d+: ");
            } catch (RuntimeException | StackOverflowError e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
    }

    @Test
    void requests() throws IOException {
        String file = """
                @a = 1
                @url = http://localhost:8080/api
                # @name list
                POST {{url}}/items?a={{a}}&t={{$timestamp -1 d}}&r={{$randomInt 1 9}} HTTP/1.1
                Authorization: Basic me secret
                Content-Type: application/x-www-form-urlencoded

                a = {{%a}} &
                b = 2

                > {% client.test("a", function () { client.assert(true); }); client.global.set("id", response.body.id); %}
                ###
                # @as clerk
                DELETE /items/{{list.response.body.$.items[?(@.name=='b')].id}}
                    ?id={{id}}
                """;
        assertReadsAnyDamage(
                file, 3000, path -> Playback.read(path, Map.of(), Set.of("clerk"), false, Optional.empty()));
    }

    @Test
    void rules() throws IOException {
        String file = """
                # What must hold
                GET, POST /admin/** except /admin/health, /admin/{id:\\d+}: refuses anonymous
                /api/*.json: errors are application/problem+json
                /files/{*rest}: passes Audit, Tenant
                """;
        assertReadsAnyDamage(file, 3000, RouteRule::read);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lock-1.txt", "lock-2.txt", "lock-3.txt"})
    void locks(String name) throws IOException {
        assertReadsAnyDamage(
                Files.readString(Path.of("src/test/resources", name)), 200, path -> LockFile.read(path, ""));
    }

    @Test
    void theKeywordsOfARuleAreReadInAnyCaseAndTheFileInAnyEncoding() throws IOException {
        String text = "get /a/** EXCEPT /a/b: Refuses Anonymous\n/c:\tERRORS ARE Application/JSON \n";

        for (byte[] bytes :
                List.of(text.getBytes(UTF_8), text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16))) {
            List<RouteRule> rules = RouteRule.read(Files.write(folder.resolve("rules"), bytes));
            assertThat(rules)
                    .extracting(RouteRule::demand)
                    .containsExactly(new Demand.Refuses("anonymous"), new Demand.ErrorsAre("application/json"));
            assertThat(rules.get(0).covers("GET", "/a/c")).isTrue();
            assertThat(rules.get(0).covers("GET", "/a/b")).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Authorization: Bearer ", "Authorization: basic", "X-Api-Key:", "Cookie: SESSION="})
    void anEmptyCredentialIsRefused(String header) {
        assertThatThrownBy(() -> new Callers(List.of("clerk=" + header), List.of()))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContaining("--as clerk");
    }
}
