package dev.dispatchkit.suite.discovery;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.suite.io.NoVerdictException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TargetsTest {
    private static final String API = """
        openapi: 3.1.0
        servers: [{url: "https://never.example/{v}", variables: {v: {default: v1}}}]
        components:
          parameters:
            id: &id {name: id, in: path, required: true, example: 007}
        paths:
          /cafés/{id}:
            parameters: [{$ref: "#/components/parameters/id"}]
            get:
              parameters:
                - {name: tag, in: query, required: true, schema: {type: array, example: [a b, "c&d"]}}
                - {name: page, in: query, example: 2}
                - {name: X-Shop, in: header, required: true, schema: {enum: [north]}}
          /merged/{id}:
            get:
              parameters: [{<<: *id, example: a/b}]
          /unknown/{key}: {get: {}}
          /write: {post: {}}
        """;

    @TempDir
    Path folder;

    private static List<String> paths(Targets targets) {
        return targets.all().stream().map(target -> target.request().target()).toList();
    }

    @Test
    void fillsOperationsInWithTheirExamples() {
        Targets targets = Targets.described("host:1", API, "api.yaml");
        assertThat(targets.origin()).hasToString("http://host:1");
        assertThat(paths(targets))
                .containsExactly("/v1/caf%C3%A9s/007?tag=a%20b&tag=c%26d", "/v1/merged/a%2Fb", "/v1/unknown/%7Bkey%7D");
        assertThat(targets.all().get(0).request().headers().value("X-Shop")).contains("north");
        assertThat(targets.all().get(2).obstacle()).isEqualTo("the document has no example for the parameter 'key'");
    }

    @Test
    void readsJsonAndPrefersThePathOfTheGivenUrl() {
        assertThat(paths(Targets.described(
                        "host/shop/",
                        "{\"openapi\":\"3.0.0\",\"servers\":[{\"url\":\"/v1\"}],\"paths\":{\"/a\":{\"get\":{}}}}",
                        "api.json")))
                .containsExactly("/shop/a");
    }

    static Stream<Arguments> brokenDocuments() {
        return Stream.of(
                Arguments.of("openapi: 3.0.0\npaths:\n  /a: {}\n  /a: {}", "api:4: the key '/a' is there twice"),
                Arguments.of("openapi: 3.0.0\npaths: [\n", "api:3: this is not valid YAML"),
                Arguments.of("{\"openapi\":\n\"3\",}", "api:2: this is not valid JSON"),
                Arguments.of("swagger: '2.0'", "it is Swagger 2"),
                Arguments.of(" \n", "api is empty"),
                Arguments.of("openapi: 3.0.0\npaths: {/a: {$ref: '#/paths/~1a'}}", "leads in a circle"),
                Arguments.of("openapi: 3.0.0\npaths: {/a: {$ref: '#/nowhere'}}", "leads nowhere"),
                Arguments.of("a: &a [*a]", "an alias contains itself"),
                Arguments.of("[".repeat(5000), "nests more than 100 levels"),
                Arguments.of("{\"a\":".repeat(5000), "nests more than 100 levels"),
                Arguments.of(
                        "a0: &a0 [x]\n"
                                + IntStream.range(1, 60)
                                        .mapToObj(i -> "a%d: &a%d [*a%d, *a%3$d, *a%3$d]\n".formatted(i, i, i - 1))
                                        .collect(joining()),
                        "not an OpenAPI 3 document"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("brokenDocuments")
    void namesWhatIsWrongWithADocument(String document, String message) {
        assertThatThrownBy(() -> Targets.described("host", document, "api"))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContaining(message);
    }

    @Test
    void readsAListAsPeopleSaveIt() throws IOException {
        Path file = Files.write(
                folder.resolve("paths.txt"),
                "# pages\r\n /cafe\u0301 \r\n\r\n/caf%C3%A9 # again\r\n/two words?q=100%\r\nhttp://host/top#part\r\n"
                        .getBytes(UTF_16));
        assertThat(paths(Targets.listed("host/shop", file)))
                .containsExactly("/shop/caf%C3%A9", "/shop/two%20words?q=100%25", "/top");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "index.html | is not one path or URL",
                "/a /b | is not one path or URL",
                "http://other/a | is another origin",
                "https://host/a | is another origin"
            })
    void namesTheLineThatIsWrong(String line, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("paths.txt"), "/fine\n" + line);
        assertThatThrownBy(() -> Targets.listed("host", file))
                .hasMessageContaining("paths.txt:2: ")
                .hasMessageContaining(message);
    }

    @Test
    void givesDifferentTargetsDifferentIdsThatAGlobTakesLiterally() {
        assertThat(Targets.of(List.of("host", "host/a/b", "host/a:b", "host/a?*,"))
                        .all())
                .extracting(Target::slug)
                .containsExactly(":", ":a:b", ":a~3Ab", ":a~3F~2A~2C");
        assertThat(Target.in("probe/tag-list/:a~3Ab:c~3F%3F")).contains("/a:b/c?%3F");
    }
}
