package dev.dispatchkit.ci.bench;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.io.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The requests of a run, for curl and for Newman. */
final class Replays {
    private Replays() {}

    /** A configuration for one curl process, which prints each request's number and status. */
    static String forCurl(List<Exchange> exchanges) {
        return IntStream.range(0, exchanges.size())
                .mapToObj(number -> {
                    Exchange exchange = exchanges.get(number);
                    List<String> lines = new ArrayList<>(List.of(
                            "url = " + quoted(exchange.url()),
                            "path-as-is",
                            "globoff",
                            "silent",
                            "noproxy = *",
                            "output = /dev/null",
                            "write-out = \"" + number + " %{http_code}\\n\"",
                            exchange.method().equals("HEAD") ? "head" : "request = " + exchange.method()));
                    exchange.headers()
                            .lines()
                            .forEach(line -> lines.add("header = "
                                    + quoted(line.value().isEmpty() ? line.name() + ";" : line.toString())));
                    Stream.of("Accept", "Content-Type", "User-Agent", "Expect")
                            .filter(name -> !exchange.headers().has(name))
                            .forEach(name -> lines.add("header = " + quoted(name + ":")));
                    if (!exchange.body().isEmpty()) {
                        lines.add("data-raw = " + quoted(exchange.body()));
                    }
                    return String.join("\n", lines);
                })
                .collect(joining("\nnext\n", "", "\n"));
    }

    /** A collection with one status assertion for each request. */
    static String forNewman(List<Exchange> exchanges) {
        ObjectNode collection = Json.MAPPER.createObjectNode();
        collection.putObject("info").put("name", "dispatchkit");
        ArrayNode items = collection.putArray("item");
        for (Exchange exchange : exchanges) {
            ObjectNode item = items.addObject();
            item.putObject("protocolProfileBehavior")
                    .put("followRedirects", false)
                    .put("disableCookies", true)
                    .put("disableUrlEncoding", true)
                    .put("disableBodyPruning", true)
                    .putObject("disabledSystemHeaders")
                    .put("accept", true)
                    .put("accept-encoding", true)
                    .put("content-type", true);
            ObjectNode request =
                    item.putObject("request").put("method", exchange.method()).put("url", exchange.url());
            ArrayNode headers = request.putArray("header");
            exchange.headers()
                    .lines()
                    .forEach(line -> headers.addObject().put("key", line.name()).put("value", line.value()));
            if (!exchange.body().isEmpty()) {
                request.putObject("body").put("mode", "raw").put("raw", exchange.body());
            }
            item.putArray("event")
                    .addObject()
                    .put("listen", "test")
                    .putObject("script")
                    .put(
                            "exec",
                            "pm.test('status', () => pm.response.to.have.status("
                                    + requireNonNull(exchange.response()).status() + "))");
        }
        return collection.toString();
    }

    private static String quoted(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\r", "\\r")
                        .replace("\n", "\\n")
                + '"';
    }
}
