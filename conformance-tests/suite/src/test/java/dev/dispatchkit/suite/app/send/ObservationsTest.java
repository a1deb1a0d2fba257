package dev.dispatchkit.suite.app.send;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.app.snapshot.Phrases;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Response;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservationsTest {
    private static String shape(int status, String body, String... lines) {
        Headers headers = new Headers(Stream.of(lines)
                .map(line -> Headers.Line.parse(line, "a header"))
                .toList());
        return Phrases.of(Observations.whole(new Exchange(
                "GET",
                "http://127.0.0.1:4711/orders/1",
                Headers.NONE,
                "",
                new Response(status, headers, body.getBytes(UTF_8), false))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        http://127.0.0.1:4711/login;jsessionid=AB12?next=1 | /login
        /orders/4711/edit                                  | /orders/{id}/edit
        /orders/1/                                         | {path}/
        https://127.0.0.1:8443/orders/1                    | https://{host}{path}
        https://user:secret@id.example/oauth2/v1?state=x   | https://id.example/oauth2/v1
        """)
    void aRedirectKeepsNoPortSessionOrId(String location, String place) {
        assertThat(shape(302, "", "Location: " + location)).isEqualTo("302 to " + place);
    }

    @Test
    void valuesThatChangeAreLeftOut() {
        assertThat(shape(
                        404,
                        "{\"code\": 7, \"message\": \"No order 1\"}",
                        "Content-Type: application/json;charset=UTF-8",
                        "Date: now",
                        "x-request-id: 99",
                        "Set-Cookie: s=secret",
                        "Cache-Control: private, No-Cache",
                        "X-RateLimit-Remaining: 3"))
                .isEqualTo(
                        "404 application/json; Cache-Control: no-cache, private; headers X-Request-Id; fields code, message");
    }
}
