package dev.dispatchkit.suite.app.httpfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.send.SentRequest;
import dev.dispatchkit.suite.app.send.Transport;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.Tls;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlaybackTest {
    @TempDir
    Path folder;

    private Playback playback(String text) throws IOException {
        return Playback.read(
                Files.writeString(folder.resolve("a.http"), text),
                Map.of("shop", List.of("7")),
                Set.of("clerk"),
                false,
                Optional.empty());
    }

    @Test
    @Tag("server")
    void aFileOfEitherEditorIsSentAsItWouldSendIt() throws IOException {
        Files.writeString(folder.resolve("order.json"), "{\"shop\": {{shop}}}");
        Playback playback = playback("\uFEFF" + """
            @orders = {{url}}/orders
            // VS Code
            # @name made
            POST {{orders}} HTTP/1.1
            Content-Type: application/json
            # X-Seen: never
            X-Seen: {{shop}}

            < ./order.json

            ### IntelliJ
            {{orders}}/{{made.response.body.$.ids[1]}}
                ?full=1
                &token=secret-value

            <> 2026-01-01T100000.200.json

            ###
            # @no-cookie-jar
            PUT /form
            Content-Type: application/x-www-form-urlencoded

            a = 1 &
            b = 2
            """.replace("\n", "\r\n"));
        List<String> got = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            got.add(String.join(
                    "|",
                    exchange.getRequestMethod(),
                    exchange.getRequestURI().toString(),
                    exchange.getRequestHeaders().getFirst("X-Seen"),
                    exchange.getRequestHeaders().getFirst("Cookie"),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            exchange.getResponseHeaders().add("Set-Cookie", "s=1; Path=/");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write("{\"ids\": [3, 4]}".getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        try {
            Client client = new Client(
                    BaseUrl.parse("127.0.0.1:" + server.getAddress().getPort()),
                    Headers.NONE,
                    Duration.ofSeconds(20),
                    Tls.standard());
            assertThat(playback.send(
                            new RealRequests(Transport.of(client), Optional.empty()), Map.of(), request -> false))
                    .extracting(SentRequest::title)
                    .hasSize(3)
                    .noneMatch(title -> title.contains("secret-value") || title.contains("/4"));
        } finally {
            server.stop(0);
        }
        assertThat(got)
                .containsExactly(
                        "POST|/orders|7|null|{\"shop\": 7}",
                        "GET|/orders/4?full=1&token=secret-value|null|s=1|",
                        "PUT|/form|null|null|a=1&b=2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        GET /a~~> {% client.exit() %}       | :3: dispatchkit runs no script
        GET /a~~> check.js                  | :3: there is no script file
        GET /a~~>> answer.json              | :3: dispatchkit does not save responses
        GET /a~###~GET https://example.org/ | :3: this request is for https://example.org
        GET {{url}}.example.org/a           | :1: this request is for
        GET {{host}}/a                      | :1: {{host}} is not defined
        GET /{{a.response.body.$.id}}       | :1: {{a.response.body.$.id}} is not defined. No earlier request
        @a = {{a}}~GET /{{a}}               | :2: a variable here is defined by itself
        POST /a~~< missing.json             | :3: there is no body file
        POST /a~{"a": 1}                    | :2: this is not a header line
        GET /a~~GET /b                      | :3: a line with ### must come before
        POST /a~~{}~GET /b                  | :4: a line with ### must come before
        POST /a~~{}~~{{url}}/b              | :5: a line with ### must come before
        POST /a~~<<<<<<< HEAD~{}~=======    | :3: this is a merge marker
        GET /a // note                      | :1: this is not a request
        GET /a HTTP/1.1~  ?b=1              | :1: this is not a request
        GET /a~# @as clerk                  | :2: @as must come after the line with ###
        POST /a~X-REQUEST-TYPE: GraphQL     | :2: dispatchkit does not turn a GraphQL query
        GET /a~Authorization: Digest me pw  | :2: dispatchkit has no Digest login
        GET /{{$timestamp yesterday}}       | :1: {{$timestamp yesterday}} is not supported
        GET /{{$dotenv KEY}}                | :1: {{$dotenv KEY}} is not supported
        // @name a~GET /~###~GET /{{a.response.body.$[?(}}  | :4: '$[?(' is not a JSONPath
        < {% request.variables.set('a', 1) %}~GET /a       | :1: dispatchkit runs no script before
        GET /a~~> {% if (response.status) { client.global.set('a', response.body.a) } %} | :3: dispatchkit runs no script
        GET /a~~> {% client.global.set('a', response.body.a + 1) %}                      | :3: dispatchkit runs no script
        GET /a~~> {% client.log(1)          | :3: this script must end
        WEBSOCKET ws://localhost/a          | :1: dispatchkit sends plain HTTP
        // @as chief~GET /a                 | :2: this request is sent as chief
        """)
    void whatCannotBeSentIsRefusedWithItsLineBeforeAnythingIs(String text, String message) {
        assertThatThrownBy(() -> playback(text.replace('~', '\n')))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContaining("a.http" + message);
    }
}
