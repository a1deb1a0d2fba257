package dev.dispatchkit.suite.check.cause;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.check.catalog.Remarks;
import dev.dispatchkit.suite.check.rule.Aspect;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Cause;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Sends a failed case's request to the fixture's echo, and reads from the answer what was lost on the way. */
final class Echoes {
    private static final String ROOT = "/conformance";
    private static final String SOMEONE = "A filter or a proxy";

    /** Those that the echo's answer has, as the contract lists them. */
    private static final List<String> ANSWERED = List.of(
            "ETag",
            "Last-Modified",
            "Allow",
            "Vary",
            "Location",
            "Accept-Ranges",
            "Content-Range",
            "Access-Control-Allow-Origin",
            "X-Handler");

    /** They are the connection's, or would keep the echo from its handler. */
    private static final Pattern LEFT_OUT = Pattern.compile(
            "(?i)host|content-length|transfer-encoding|x-conformance-.*|x-dispatchkit-.*|access-control-request-.*");

    /** What came of one echo. */
    private record Heard(int status, Set<String> headers, String body) {}

    /** @param deed what follows the culprit in a sentence */
    private record Deed(String deed, String remedy, Predicate<CaseResult> explains) {}

    private Echoes() {}

    /** Requests of one kind would lose the same. */
    static List<Object> kindOf(Exchange failed) {
        return List.of(
                failed.headers().lines().stream()
                        .map(Headers.Line::name)
                        .filter(LEFT_OUT.asMatchPredicate().negate())
                        .collect(toSet()),
                failed.body().isEmpty(),
                isUnusual(failed),
                isEmptied(failed));
    }

    static List<Loss> of(Client client, Exchange failed) {
        String target =
                failed.url().substring(client.base().toString().length()).replaceFirst("^" + ROOT, "");
        Headers headers = new Headers(failed.headers().lines().stream()
                .filter(line -> !LEFT_OUT.matcher(line.name()).matches())
                .toList());
        Request request =
                new Request(failed.body().isEmpty() ? "GET" : "POST", ROOT + "/echo" + target, headers, failed.body());
        try {
            Response answer = requireNonNull(client.send(request).response());
            List<Deed> deeds = deeds(
                    request,
                    new Heard(
                            answer.status(),
                            lowered(answer.headers().lines().stream().map(Headers.Line::name)),
                            answer.text()));
            if (deeds.isEmpty()) {
                return isEmptied(failed) ? holders(audit(client, request)) : List.of();
            }
            Map<String, String> culprits = culprits(audit(client, request), request);
            return deeds.stream()
                    .map(deed -> new Loss(
                            new Cause(culprits.getOrDefault(deed.deed(), SOMEONE) + " " + deed.deed(), deed.remedy()),
                            deed.explains(),
                            false))
                    .toList();
        } catch (NoAnswerException e) {
            return List.of();
        }
    }

    /** A fixture that has a token sends the same echo through each filter alone. Any other gives a plain echo again. */
    private static List<JsonNode> audit(Client client, Request request) throws NoAnswerException {
        JsonNode audit = Json.parse(requireNonNull(client.send(request.header("X-Conformance-Audit", "true"))
                        .response())
                .text());
        return audit.isArray() ? Json.elements(audit).toList() : List.of();
    }

    /** A filter that buffers an answer, and copies it out when the chain returns, is too early for one kind and too late for another. */
    private static List<Loss> holders(List<JsonNode> audit) {
        return audit.stream()
                .filter(filter -> filter.path("holds").asBoolean())
                .map(filter -> new Loss(
                        new Cause(
                                nameOf(filter)
                                        + " holds the body back, and would lose that of a forwarded or asynchronous response",
                                ""),
                        failing(Echoes::lacksLaterBody),
                        true))
                .toList();
    }

    /** With the right status. A stream may still have its first part. */
    private static boolean lacksLaterBody(CaseResult result, Exchange exchange) {
        return result.mismatches().stream().noneMatch(Mismatch::isAboutStatus)
                && (Remarks.isStream(result.id())
                        || (requireNonNull(exchange.response()).length() == 0 && Remarks.isAnsweredLater(result.id())));
    }

    private static boolean isEmptied(Exchange exchange) {
        Response answer = exchange.response();
        return answer != null && answer.status() == 200 && answer.length() == 0;
    }

    private static String nameOf(JsonNode filter) {
        return "The filter " + Text.clip(filter.path("filter").asText(), 100);
    }

    private static Map<String, String> culprits(List<JsonNode> audit, Request request) {
        Map<String, String> culprits = new HashMap<>();
        for (JsonNode filter : audit) {
            Heard heard = new Heard(
                    filter.path("status").asInt(),
                    lowered(Json.elements(filter.path("headers")).map(JsonNode::asText)),
                    filter.path("body").asText());
            deeds(request, heard).forEach(deed -> culprits.putIfAbsent(deed.deed(), nameOf(filter)));
        }
        return culprits;
    }

    private static List<Deed> deeds(Request sent, Heard heard) {
        List<Deed> deeds = new ArrayList<>();
        // Otherwise someone has answered in the echo's place, and nothing can be read from that.
        if (heard.status() != 200
                || ANSWERED.stream().noneMatch(name -> heard.headers().contains(lower(name)))) {
            return deeds;
        }
        if (heard.body().isEmpty()) {
            deeds.add(new Deed(
                    "never copies the response's body out",
                    "Write what was buffered to the real response once the chain returns; for a ContentCachingResponseWrapper, call copyBodyToResponse()",
                    failing((result, exchange) ->
                            requireNonNull(exchange.response()).length() == 0)));
        }
        ANSWERED.stream()
                .filter(name -> !heard.headers().contains(lower(name)))
                .forEach(name -> deeds.add(new Deed(
                        "drops the response header " + name,
                        "Let " + name + " through to the client",
                        result -> missesHeader(result, name)
                                || (result.exchanges().size() > 1 && lacksValidator(result, name)))));
        JsonNode echo = Json.parse(heard.body());
        if (echo.path("headers").isArray()) {
            deeds.addAll(onTheWayIn(sent, echo));
        }
        return deeds;
    }

    private static List<Deed> onTheWayIn(Request sent, JsonNode echo) {
        List<Deed> deeds = new ArrayList<>();
        Set<String> arrived = lowered(Json.elements(echo.path("headers")).map(JsonNode::asText));
        sent.headers().lines().stream()
                .filter(line -> !line.value().isEmpty() && !arrived.contains(lower(line.name())))
                .map(Headers.Line::name)
                .forEach(name -> deeds.add(new Deed(
                        "drops the request header " + name,
                        "Pass " + name + " on to the handler as it came",
                        failing((result, exchange) -> exchange.headers().has(name)))));
        // A form's body is read for its parameters, by right.
        boolean form = sent.headers().value("Content-Type").orElse("").matches("(?is).*(form-urlencoded|multipart/).*");
        if (!form && echo.path("length").asLong() < sent.body().getBytes(UTF_8).length) {
            deeds.add(new Deed(
                    "swallows the request's body",
                    "Do not read the body before the chain. To log it, pass a ContentCachingRequestWrapper on, and read that afterwards",
                    failing((result, exchange) -> !exchange.body().isEmpty())));
        }
        String path = sent.target().split("\\?", 2)[0];
        if (!echo.path("path").asText().endsWith(path)) {
            deeds.add(new Deed(
                    "rewrites the path, by decoding it or merging its slashes",
                    "Pass the path on as it came. In nginx, give proxy_pass no path, not even a slash",
                    failing((result, exchange) -> isUnusual(exchange))));
        }
        return deeds;
    }

    private static boolean missesHeader(CaseResult result, String name) {
        return result.mismatches().stream()
                .flatMap(mismatch -> mismatch.about(Aspect.Header.class))
                .anyMatch(header ->
                        header.name().equalsIgnoreCase(name) && header.seen().isEmpty());
    }

    /** Whether the case's set-up answer lacked the header, which its own request then could not quote. */
    private static boolean lacksValidator(CaseResult result, String name) {
        return List.of("ETag", "Last-Modified").contains(name)
                && result.exchange().stream()
                        .flatMap(exchange -> exchange.headers().lines().stream())
                        .anyMatch(line -> line.value().isEmpty());
    }

    /** Whether the path has what a proxy would normalise. */
    private static boolean isUnusual(Exchange exchange) {
        return exchange.url().split("\\?", 2)[0].replaceFirst("^\\w+://", "").matches(".*(%|//|/\\.|;).*");
    }

    private static Predicate<CaseResult> failing(BiPredicate<CaseResult, Exchange> test) {
        return result -> result.exchange()
                .filter(exchange -> exchange.response() != null && test.test(result, exchange))
                .isPresent();
    }

    private static Set<String> lowered(Stream<String> names) {
        return names.map(Echoes::lower).collect(toSet());
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
