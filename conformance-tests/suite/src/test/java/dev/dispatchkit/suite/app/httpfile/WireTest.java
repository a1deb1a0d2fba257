package dev.dispatchkit.suite.app.httpfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.send.SentRequest;
import dev.dispatchkit.suite.app.send.Transport;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.Tls;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a server receives for the requests of a file. */
@Tag("server")
class WireTest {
    private static final String LIST = "# @name list\nGET {{url}}/list\n###\n";

    @TempDir
    Path folder;

    private final List<String> received = new CopyOnWriteArrayList<>();
    private HttpServer server;

    /** It answers each request with the same JSON, and sets the cookies that the request names in X-Set. */
    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            received.add(Stream.of(
                            exchange.getRequestMethod() + " " + exchange.getRequestURI(),
                            exchange.getRequestHeaders().getFirst("Cookie"),
                            exchange.getRequestHeaders().getFirst("Authorization"),
                            new String(exchange.getRequestBody().readAllBytes(), UTF_8))
                    .filter(part -> part != null && !part.isEmpty())
                    .collect(joining("|")));
            exchange.getRequestHeaders()
                    .getOrDefault("X-Set", List.of())
                    .forEach(cookie -> exchange.getResponseHeaders().add("Set-Cookie", cookie));
            exchange.getResponseHeaders().add("X-Next", "n1");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody()
                    .write(
                            "{\"token\": \"t1\", \"none\": null, \"items\": [{\"name\": \"a\", \"id\": 1}, {\"name\": \"b\", \"id\": 2}]}"
                                    .getBytes(UTF_8));
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private Playback read(byte[] bytes) throws IOException {
        return Playback.read(
                Files.write(folder.resolve("a.http"), bytes),
                Map.of("empty", List.of("")),
                Set.of("clerk"),
                false,
                Optional.empty());
    }

    private List<SentRequest> play(byte[] bytes, boolean locked) throws IOException {
        received.clear();
        Client client = new Client(
                BaseUrl.parse("127.0.0.1:" + server.getAddress().getPort()),
                Headers.NONE,
                Duration.ofSeconds(20),
                Tls.standard());
        Identity clerk =
                Identity.withCredentials(Caller.named("clerk"), Headers.NONE.with("Authorization", "Bearer c"));
        return read(bytes)
                .send(
                        new RealRequests(Transport.of(client), Optional.empty()),
                        Map.of("clerk", clerk),
                        request -> locked);
    }

    private List<String> sent(String text) throws IOException {
        play(text.getBytes(UTF_8), false);
        return List.copyOf(received);
    }

    @Test
    void aJsonPathWithAFilterGivesItsFirstMatch() throws IOException {
        assertThat(
                        sent(
                                LIST
                                        + "DELETE {{url}}/items/{{list.response.body.$.items[?(@.name=='b')].id}}/{{list.response.body.$..name}}"))
                .endsWith("DELETE /items/2/a");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "body.$.items[?(@.name=='c')].id",
                "body.$.id",
                "body.$.none",
                "body.$.items[7].id",
                "headers.Location"
            })
    void aValueThatIsNotFoundStopsTheRunBeforeItsRequest(String path) throws IOException {
        String text = LIST + "DELETE {{url}}/items/{{list.response." + path + "}}\n###\nGET /later";

        assertThatThrownBy(() -> sent(text))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContaining("a.http:4: {{list.response.");
        assertThat(received).containsExactly("GET /list");
        assertThat(play(text.getBytes(UTF_8), true))
                .extracting(request -> request.answer().isKnown())
                .containsExactly(true, false, false);
        assertThat(received).containsExactly("GET /list");
    }

    @Test
    void cookiesKeepTheirValuesTheirPathsAndTheirLifetimes() throws IOException {
        assertThat(sent("""
                GET /login
                X-Set: sid=YWJjZGVmZw==; Path=/; Secure; HttpOnly
                X-Set: deep=1; Path=/admin
                X-Set: old=1; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT
                X-Set: foreign=1; Domain=example.org
                ###
                GET /admin/a
                ###
                GET /administer
                Cookie: own=1
                X-Set: sid=; Path=/; Max-Age=0
                ###
                GET /last
                """))
                .containsExactly(
                        "GET /login",
                        "GET /admin/a|deep=1; sid=YWJjZGVmZw==",
                        "GET /administer|own=1; sid=YWJjZGVmZw==",
                        "GET /last");
    }

    @Test
    void theFilesOwnUrlKeepsItsPathAndAVariableChangesOnlyLaterRequests() throws IOException {
        assertThat(sent("""
                @host = http://localhost:8080/api
                @url = {{host}}/v1
                @kind = a
                GET {{url}}/{{kind}}/{{late}}
                ###
                @kind = b
                @late = z
                GET {{url}}/{{kind}}
                """)).containsExactly("GET /api/v1/a/z", "GET /api/v1/b");
    }

    @Test
    void commentsAreLeftOutAndAQueryMayHaveSeveralLines() throws IOException {
        assertThat(sent("""
                POST /a?x=1&   # note
                    # z=3&
                    y=2
                Content-Type: application/json

                {
                  // "b": 2,
                  "a": 1
                }
                """)).containsExactly("POST /a?x=1&y=2|{\n  \"a\": 1\n}");
    }

    @Test
    void formsAndNdjsonAreEncodedAsTheEditorsEncodeThem() throws IOException {
        assertThat(sent("""
                POST /form
                Content-Type: application/x-www-form-urlencoded

                name=Jos\u00e9 Mar\u00eda
                &off=5% or 10%25&sum = a%+b
                ###
                POST /bulk
                Content-Type: application/x-ndjson

                {"a": 1}
                {"a": 2}
                """))
                .containsExactly(
                        "POST /form|name=Jos%C3%A9%20Mar%C3%ADa&off=5%25%20or%2010%25&sum=a%2Bb",
                        "POST /bulk|{\"a\": 1}\n{\"a\": 2}\n");
    }

    @Test
    void aTimestampMayHaveAnOffset() throws IOException {
        long before = Instant.now().getEpochSecond();
        long sent = Long.parseLong(sent("GET /{{$timestamp -1 d}}").get(0).substring("GET /".length()));

        assertThat(sent + Duration.ofDays(1).toSeconds())
                .isBetween(before, Instant.now().getEpochSecond());
    }

    @Test
    void aScriptMaySetVariablesAndItsChecksAreSkippedWithANotice() throws IOException {
        String text = """
                GET /login

                > {%
                client.test("it works; client.exit()", function () {
                    client.assert(response.status === 200, "no"); // client.global.set("token", response.body.none)
                    client.global.set("id", response.body.items[1].id);
                });
                client.global.set('token', response.body.token)
                client.global.set("next", response.headers.valueOf("X-Next"));
                %}
                ###
                GET /{{id}}/{{next}}
                Authorization: Bearer {{token}}
                > {% client.global.set("unused", response.body.missing); %}
                """;

        assertThat(sent(text)).containsExactly("GET /login", "GET /2/n1|Bearer t1");
        assertThat(read(text.getBytes(UTF_8)).notices())
                .singleElement()
                .asString()
                .contains("1 response script (", "a.http:3");
    }

    @Test
    void directivesAreReadInAnyCaseAndAnEmptyCredentialIsNotSent() throws IOException {
        assertThat(sent("# @AS clerk\n# @Name a\nget /a\n###\nGET /{{a.response.body.$.token}}"))
                .containsExactly("GET /a|Bearer c", "GET /t1");
        assertThatThrownBy(() -> sent("GET /first\n###\nGET /a\nAuthorization: Bearer {{empty}}"))
                .hasMessageContaining("a.http:4: this header has no credential");
        assertThat(received).isEmpty();
    }

    @Test
    void theFileMayBeSavedInAnyUsualWay() throws IOException {
        String text =
                "@a = 1\n" + LIST + "POST {{url}}/{{a}}\nContent-Type: application/x-www-form-urlencoded\n\nb=\u00e9\n";
        List<String> clean = sent(text);

        for (byte[] bytes : List.of(
                ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_8),
                text.replace(" ", "\t").replace("\n", " \t\n").getBytes(UTF_8),
                text.getBytes(StandardCharsets.UTF_16),
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE))) {
            play(bytes, false);
            assertThat(received).isEqualTo(clean);
        }
    }
}
