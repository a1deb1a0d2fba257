package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.text.Text;
import java.util.stream.Stream;

/** An exchange as text. */
final class Wires {
    private Wires() {}

    static String text(Exchange exchange) {
        String request = side("> ", exchange.method() + " " + exchange.url(), exchange.headers(), exchange.body());
        Response response = exchange.response();
        return request
                + (response == null
                        ? "< (no response)\n"
                        : side(
                                "< ",
                                String.valueOf(response.status()),
                                response.headers(),
                                response.text() + (response.isCut() ? "\n(cut)" : "")));
    }

    private static String side(String mark, String first, Headers headers, String body) {
        Stream<String> head = Stream.concat(
                        Stream.of(first), headers.lines().stream().map(Headers.Line::toString))
                .map(Text::visible);
        Stream<String> content = body.isEmpty()
                ? Stream.of()
                : Stream.concat(Stream.of(""), Text.visibleLines(body).lines());
        return Stream.concat(head, content).map(line -> mark + line + "\n").collect(joining());
    }
}
