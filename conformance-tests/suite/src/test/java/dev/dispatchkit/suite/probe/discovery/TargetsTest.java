package dev.dispatchkit.suite.probe.discovery;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.io.NoVerdictException;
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
import org.junit.jupiter.params.provider.ValueSource;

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

    private static Targets described(String url, String document, String name, String... params) {
        return Targets.described(
                url,
                new Documents(name, document, path -> ""),
                ProbeScope.of(List.of(params), List.of()),
                Headers.NONE);
    }

    @Test
    void fillsOperationsInWithTheirExamples() {
        Targets targets = described("host:1", API, "api.yaml");
        assertThat(targets.origin()).hasToString("http://host:1");
        assertThat(paths(targets))
                .containsExactly("/v1/caf%C3%A9s/007?tag=a%20b&tag=c%26d", "/v1/merged/a%2Fb", "/v1/unknown/example");
        assertThat(targets.all().get(0).request().headers().value("X-Shop")).contains("north");
        assertThat(targets.all().get(2).guessed()).containsExactly("key");
    }

    @Test
    void readsJsonAndPrefersThePathOfTheGivenUrl() {
        assertThat(paths(described(
                        "host/shop/",
                        "{\"openapi\":\"3.0.0\",\"servers\":[{\"url\":\"/v1\"}],\"paths\":{\"/a\":{\"get\":{}}}}",
                        "api.json")))
                .containsExactly("/shop/a");
    }

    static Stream<Arguments> brokenDocuments() {
        return Stream.of(
                Arguments.of("openapi: 3.0.0\npaths:\n  /a: {}\n  /a: {}", "api:4: the key '/a' appears twice"),
                Arguments.of("openapi: 3.0.0\npaths: [\n", "api:3: this is not valid YAML"),
                Arguments.of("{\"openapi\":\n\"3\",}", "api:2: this is not valid JSON"),
                Arguments.of("swagger: '1.2'", "nor one of Swagger 2"),
                Arguments.of("openapi: 3.0.0\npaths: {/a: {$ref: 'https://never.example/a'}}", "is not read"),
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
        assertThatThrownBy(() -> described("host", document, "api"))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContaining(message);
    }

    @Test
    void readsAListAsPeopleSaveIt() throws IOException {
        Path file = Files.write(
                folder.resolve("paths.txt"),
                "# pages\r\n /cafe\u0301 \r\n\r\n/caf%C3%A9 # again\r\n/two words?q=100%\r\nhttp://host/top#part\r\n"
                        .getBytes(UTF_16));
        assertThat(paths(Targets.listed("host/shop", file, false)))
                .containsExactly("/shop/caf%C3%A9", "/shop/two%20words?q=100%25", "/top");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "index.html | is not one path or URL",
                "/a /b | is not one path or URL",
                "/a 040 | is not a status",
                "http://other/a | is another origin",
                "https://host/a | is another origin"
            })
    void namesTheLineThatIsWrong(String line, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("paths.txt"), "/fine\n" + line);
        assertThatThrownBy(() -> Targets.listed("host", file, false))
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

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "schema: {type: integer} | q=1",
                "schema: {type: integer, minimum: 10, multipleOf: 4} | q=12",
                "schema: {type: integer, exclusiveMinimum: 1} | q=2",
                "schema: {type: number, maximum: 0.5} | q=0.5",
                "schema: {type: integer, maximum: 0, exclusiveMaximum: true} | q=-1",
                "schema: {type: string, format: date} | q=2024-01-15",
                "schema: {minLength: 2, maxLength: 2} | q=ex",
                "schema: {pattern: '^[A-Z]{3}-\\d+$'} | q=AAA-1",
                "schema: {pattern: '(('} | q=example",
                "schema: {anyOf: [{type: 'null'}, {type: boolean}]} | q=false",
                "schema: {allOf: [{type: string}, {enum: [null, north]}]} | q=north",
                "schema: {type: array, items: {enum: [a, b]}, minItems: 2} | q=a&q=a",
                "style: pipeDelimited, example: [a, b] | q=a%7Cb",
                "style: deepObject, schema: {properties: {n: {type: integer}}} | q%5Bn%5D=1",
                "schema: {required: [n], properties: {n: {default: 5}}} | n=5"
            })
    void makesAValueThatTheSchemaAllows(String parameter, String query) {
        assertThat(paths(described(
                        "host",
                        "openapi: 3.1.0\npaths: {/a: {get: {parameters: [{name: q, in: query, required: true, "
                                + parameter + "}]}}}",
                        "api")))
                .containsExactly("/a?" + query);
    }

    @Test
    void readsSwagger2AndTakesTheUsersValues() {
        String api = """
    swagger: '2.0'
    basePath: /v2
    securityDefinitions: {login: {type: apiKey, in: query, name: api_key}}
    paths:
      /pets/{id}#variant:
        get:
          parameters:
            - {name: id, in: path, required: true, type: integer}
            - {name: kind, in: query, required: true, type: array, items: {type: string, enum: [cat, dog]}, minItems: 2}
            - {name: tag, in: query, type: array, collectionFormat: multi}
    """;
        assertThat(paths(described("host", api, "api"))).containsExactly("/v2/pets/1?kind=cat,cat");
        Target given = described("host", api, "api", "id=a b", "tag=x", "tag=y", "api_key=s3cret")
                .all()
                .get(0);
        assertThat(given.request().target()).isEqualTo("/v2/pets/a%20b?api_key=s3cret&kind=cat,cat&tag=x&tag=y");
        assertThat(given.guessed()).containsExactly("kind");
        assertThat(given.slug()).doesNotContain("s3cret");
        assertThatThrownBy(() -> described("host", api, "api", "ID=1"))
                .hasMessageContaining("There are: api_key, id, kind, tag");
    }

    @Test
    void followsReferencesToFilesBesideTheDocumentAndNoFurther() throws IOException {
        Path parts = Files.createDirectories(folder.resolve("api/parts"));
        Files.writeString(folder.resolve("outside.yaml"), "get: {}");
        Files.writeString(
                parts.resolve("show.yaml"),
                "parameters: [{$ref: '#/own'}, {$ref: '../api.yaml#/shared'}]\nown: {name: id, in: path, example: 7}");
        Path file = Files.writeString(parts.resolveSibling("api.yaml"), """
    openapi: 3.0.0
    shared: {name: q, in: query, required: true, example: x}
    paths:
      /a/{id}: {get: {$ref: ./parts/show.yaml}}
      /b: {$ref: ../outside.yaml}
      /c: {$ref: missing.yaml}
    """);
        Targets targets = Targets.described("host", Documents.in(file), ProbeScope.ALL, Headers.NONE);
        assertThat(paths(targets)).containsExactly("/a/7?q=x", "/b", "/c");
        assertThat(targets.all().get(1).obstacle()).contains("is not a file below the document's folder");
        assertThat(targets.all().get(2).obstacle()).contains("Cannot read missing.yaml");
    }

    @Test
    void excludesByThePathAsItIsWrittenOrSentAndRefusesAGlobThatMatchesNothing() {
        Targets targets = described("host", API, "api");
        assertThat(paths(targets.within(ProbeScope.of(List.of(), List.of("/merged/{id}", "/v1/cafés")))))
                .containsExactly("/v1/unknown/example");
        assertThatThrownBy(() -> targets.within(ProbeScope.of(List.of(), List.of("/marged*"))))
                .hasMessage("--exclude '/marged*' matches no path.");
    }

    @Test
    void aListedUrlStandsForItsPathWhereTheRunHasPickedThePort() throws IOException {
        Path file = Files.writeString(folder.resolve("paths.txt"), "https://staging.example/admin\t401  # closed");
        Target admin = Targets.listed("host", file, true).all().get(0);
        assertThat(admin.request().target() + " " + admin.status()).isEqualTo("/admin 401");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/crates;404", "/crates,404", "\"/crates\";\"404\"", "/crates;", "/crates,404,,"})
    void aRowOfASpreadsheetIsRefusedWithItsLine(String row) throws IOException {
        Path file = Files.writeString(folder.resolve("paths.csv"), "/a;v=1\n/a?ids=1,200\n" + row);

        assertThatThrownBy(() -> Targets.listed("host", file, false))
                .hasMessageContainingAll("paths.csv:3: ", "Write '/crates");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            paths:~  /a: {get: {}}~  /b:~    GET: {}      | api.yaml:5: 'GET' is not a field of the path /b. Write it in lower case
            paths:~  /a: {get: {}}~/b:~  get: {}          | api.yaml:4: '/b' stands at the top level
            paths:~  /a:~    get: {}~    /b: {get: {}}    | api.yaml:5: '/b' is not a field of the path /a
            paths:~  /a:~    post:~      get: {}          | api.yaml:5: 'get' stands within an operation of /a
            """)
    void anOperationThatWouldBeLostIsRefusedWithItsLine(String paths, String message) {
        assertThatThrownBy(() -> described("host", "openapi: 3.1.0\n" + paths.replace('~', '\n'), "api.yaml"))
                .hasMessageContaining(message);
    }
}
