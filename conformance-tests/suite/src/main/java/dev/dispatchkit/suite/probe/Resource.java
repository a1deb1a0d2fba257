package dev.dispatchkit.suite.probe;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.client.Client;
import dev.dispatchkit.suite.client.NoAnswerException;
import dev.dispatchkit.suite.http.Headers;
import dev.dispatchkit.suite.http.Request;
import dev.dispatchkit.suite.http.Response;
import java.time.DateTimeException;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a few plain requests have shown of a resource.
 *
 * @param obstacle why no rule can be judged on it; empty if they can
 * @param revalidation a header line that gets a 304
 * @param refusedMethod a safe method that gets 405; empty if there is none
 */
record Resource(
        Request request,
        Response plain,
        String obstacle,
        boolean hasCompressedTag,
        boolean answersHead,
        Optional<Headers.Line> revalidation,
        String refusedMethod) {
    static final String TAG_SYNTAX = "(W/)?\"[^\" ]*\"";
    static final String CHANGES = "the resource changes from one request to the next";

    static Resource learn(Client client, Request request) throws NoAnswerException {
        Response plain = ask(client, request);
        Resource bare = new Resource(
                request, plain, obstacle(plain), false, false, Optional.empty(), plain.status() == 405 ? "GET" : "");
        if (!bare.obstacle.isEmpty()) {
            return bare;
        }
        if (!bare.isUnchanged(client)) {
            return new Resource(request, plain, CHANGES, false, false, Optional.empty(), "");
        }
        Response compressed = ask(client, request.header("Accept-Encoding", "gzip"));
        return new Resource(
                request,
                plain,
                "",
                compressed.status() == 200
                        && compressed.headers().has("Content-Encoding")
                        && compressed.headers().has("ETag"),
                ask(client, as("HEAD", request)).status() == 200,
                revalidation(client, request, plain),
                refusedMethod(client, request));
    }

    private static Optional<Headers.Line> revalidation(Client client, Request request, Response plain)
            throws NoAnswerException {
        for (Headers.Line pair : List.of(
                new Headers.Line("If-None-Match", "ETag"), new Headers.Line("If-Modified-Since", "Last-Modified"))) {
            Optional<String> value = plain.headers().value(pair.value());
            if (value.isPresent()
                    && ask(client, request.header(pair.name(), value.get())).status() == 304) {
                return Optional.of(new Headers.Line(pair.name(), Request.received(pair.value())));
            }
        }
        return Optional.empty();
    }

    /** RFC 9110 defines four safe methods, and these are the two that a resource may lack. */
    private static String refusedMethod(Client client, Request request) throws NoAnswerException {
        if (ask(client, as("OPTIONS", request)).status() == 405) {
            return "OPTIONS";
        }
        try {
            return ask(client, as("TRACE", request)).status() == 405 ? "TRACE" : "";
        } catch (NoAnswerException e) {
            // Firewalls drop TRACE as a matter of course.
            return "";
        }
    }

    /** Why an answer says nothing of the resource behind it; empty for a 200. */
    static String obstacle(Response answer) {
        int status = answer.status();
        if (status == 401 || status == 403 || status == 407) {
            return "it asks for a login (status " + status + ")";
        }
        return status == 200
                ? ""
                : status / 100 == 3 && status != 304 ? "it redirects (status " + status + ")" : "it answers " + status;
    }

    /** Asks twice more, since replicas may take turns. */
    boolean isUnchanged(Client client) throws NoAnswerException {
        for (int i = 0; i < 2; i++) {
            Response again = ask(client, request);
            if (again.status() != plain.status()
                    || (plain.status() == 200 && !again.hasSameBodyAs(plain))
                    || !Stream.of("ETag", "Last-Modified")
                            .allMatch(name -> again.headers()
                                    .all(name)
                                    .equals(plain.headers().all(name)))) {
                return false;
            }
        }
        return true;
    }

    String tag() {
        return plain.headers().value("ETag").orElse("");
    }

    Optional<ZonedDateTime> modified() {
        try {
            return plain.headers()
                    .value("Last-Modified")
                    .map(date -> ZonedDateTime.parse(date, DateTimeFormatter.RFC_1123_DATE_TIME));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static Request as(String method, Request request) {
        return new Request(method, request.target(), request.headers(), "");
    }

    private static Response ask(Client client, Request request) throws NoAnswerException {
        return requireNonNull(client.send(request).response());
    }
}
