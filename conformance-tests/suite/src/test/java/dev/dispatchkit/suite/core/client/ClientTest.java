package dev.dispatchkit.suite.core.client;

import static dev.dispatchkit.suite.RawServer.answer;
import static dev.dispatchkit.suite.RawServer.answering;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.suite.RawServer;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.runner.Runner;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import io.restassured.RestAssured;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each habit of REST-Assured that would falsify a rule is seen to be off, on a raw socket. */
@Tag("server")
class ClientTest {
    private static Client client(RawServer server, Headers extra) {
        return new Client(BaseUrl.parse(server.url()), extra, Duration.ofSeconds(20), Tls.standard());
    }

    private static String sent(Request request) throws Exception {
        try (RawServer server = answering(any -> answer(200, ""))) {
            client(server, Headers.NONE).send(request);
            assertThat(server.requests).hasSize(1);
            return server.requests
                    .get(0)
                    .replace("Host: " + server.host() + "\r\nUser-Agent: " + Client.USER_AGENT + "\r\n", "")
                    .replace("\r\n", "|");
        }
    }

    private static Response received(Request request, String answer) throws Exception {
        try (RawServer server = answering(any -> answer)) {
            Response response = client(server, Headers.NONE).send(request).response();
            assertThat(server.requests).hasSize(1);
            return response;
        }
    }

    @Test
    void addsNoAcceptAndNoEncoding() throws Exception {
        assertThat(sent(Request.get("/a"))).isEqualTo("GET /a HTTP/1.1||");
    }

    @Test
    void addsNoContentTypeAndNoCharset() throws Exception {
        assertThat(sent(Request.post("/a"))).isEqualTo("POST /a HTTP/1.1|Content-Length: 0||");
        assertThat(sent(Request.post("/a").untypedBody("x"))).isEqualTo("POST /a HTTP/1.1|Content-Length: 1||x");
        assertThat(sent(Request.post("/a").body("text/plain", "é")))
                .isEqualTo("POST /a HTTP/1.1|Content-Type: text/plain|Content-Length: 2||é");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/a//b", "/a%2Fb", "/a;x=1", "/a/../b/./", "/{a}", "/a?b=%20+&b&=", "/%"})
    void leavesTheTargetAlone(String target) throws Exception {
        assertThat(sent(Request.get(target))).isEqualTo("GET " + target + " HTTP/1.1||");
    }

    @Test
    void keepsHeaderLinesAndMethodsAsGiven() throws Exception {
        assertThat(sent(Request.request("PROPFIND", "/")
                        .accept("a/b")
                        .header("x-a", "")
                        .accept("junk")))
                .isEqualTo("PROPFIND / HTTP/1.1|Accept: a/b|x-a: |Accept: junk||");
    }

    @Test
    void followsNoRedirect() throws Exception {
        assertThat(received(Request.get("/"), answer(302, "", "Location: /next"))
                        .status())
                .isEqualTo(302);
    }

    @Test
    void decodesNothing() throws Exception {
        Response response =
                received(Request.get("/"), answer(200, "not gzip", "Content-Encoding: gzip", "X-A: 1", "x-a: 2"));
        assertThat(response.text()).isEqualTo("not gzip");
        assertThat(response.headers().all("X-A")).containsExactly("1", "2");
    }

    @Test
    void seesABodyWhereNoneMayBe() throws Exception {
        assertThat(received(Request.get("/"), answer(304, "stray")).text()).isEqualTo("stray");
        assertThat(received(Request.head("/"), answer(200, "stray")).text()).isEqualTo("stray");
    }

    @Test
    void passesOverAnInterimAnswer() throws Exception {
        assertThat(received(Request.get("/"), "HTTP/1.1 103 \r\nLink: </a>\r\n\r\n" + answer(200, "late"))
                        .text())
                .isEqualTo("late");
    }

    @Test
    void sendsOnceWhenTheConnectionDrops() throws Exception {
        try (RawServer server = answering(any -> "")) {
            assertThatThrownBy(() -> client(server, Headers.NONE).send(Request.get("/")))
                    .hasMessage("the connection was closed or reset before a response came");
            assertThat(server.requests).hasSize(1);
        }
    }

    @Test
    void keepsNoCookieAndJoinsTheUsersToTheRules() throws Exception {
        try (RawServer server = answering(any -> answer(200, "", "Set-Cookie: kept=no"))) {
            Client client = client(server, Headers.NONE.with("Cookie", "user=1").with("Accept", "user/type"));
            client.send(Request.get("/"));
            client.send(Request.get("/").header("Cookie", "rule=1").accept("rule/type"));
            assertThat(server.requests.get(1))
                    .contains("Cookie: rule=1; user=1\r\n", "rule/type")
                    .doesNotContain("kept", "user/type");
        }
    }

    @Test
    void keepsCredentialsOutOfATrace() throws Exception {
        try (RawServer server = answering(any -> answer(200, ""))) {
            client(server, Headers.NONE.with("Host", "shop.example").with("X-Key", "abc"))
                    .send(Request.request("TRACE", "/"));
            assertThat(server.requests)
                    .containsExactly(
                            "TRACE / HTTP/1.1\r\nUser-Agent: " + Client.USER_AGENT + "\r\nHost: shop.example\r\n\r\n");
        }
    }

    @Test
    void takesNothingFromTheStaticConfiguration() throws Exception {
        RestAssured.basePath = "/theirs";
        RestAssured.authentication = RestAssured.preemptive().basic("their", "password");
        RestAssured.filters((request, response, next) -> {
            throw new AssertionError("their filter ran");
        });
        try {
            assertThat(sent(Request.get("/a"))).isEqualTo("GET /a HTTP/1.1||");
        } finally {
            RestAssured.reset();
        }
    }

    @Test
    void keepsParallelExchangesApart() throws Exception {
        try (RawServer server = answering(request -> answer(200, request.split(" ")[1]))) {
            Client client = client(server, Headers.NONE);
            assertThat(Runner.onFixture(client, Profile.PROBE, 8)
                            .inParallel(IntStream.range(0, 200).boxed().toList(), i -> {
                                try {
                                    return client.send(Request.get("/" + i))
                                            .response()
                                            .text();
                                } catch (NoAnswerException e) {
                                    return e.getMessage();
                                }
                            }))
                    .isEqualTo(IntStream.range(0, 200).mapToObj(i -> "/" + i).toList());
        }
    }
}
