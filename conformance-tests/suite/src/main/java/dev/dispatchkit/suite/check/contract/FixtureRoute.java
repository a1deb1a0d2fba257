package dev.dispatchkit.suite.check.contract;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One route of the contract. Its path is below {@code /conformance}. */
public final class FixtureRoute {
    static final String ROOT = "/conformance";

    private static final String VARIABLE = "\\{[^/]*}";

    private final JsonNode entry;
    private final String path;
    private final String literalStart;
    private final Set<Feature> needs;

    FixtureRoute(JsonNode entry) {
        this.entry = entry;
        path = entry.path("path").asText();
        int wildcard = IntStream.of('{', '*', '?')
                .map(path::indexOf)
                .filter(index -> index >= 0)
                .min()
                .orElse(-1);
        literalStart = wildcard < 0 ? path : path.substring(0, path.lastIndexOf('/', wildcard));
        needs = texts("needs")
                .map(name -> Feature.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_')))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Feature.class)));
    }

    public String path() {
        return path;
    }

    public Set<Feature> needs() {
        return needs;
    }

    public boolean isCore() {
        return entry.path("core").asBoolean();
    }

    /** The feature under which it is counted: the most special that it needs, or the whole of which that is a part. */
    Feature feature() {
        return needs.stream().reduce((earlier, later) -> later).orElseThrow().whole();
    }

    /** Loosely: a variable takes any segment, so that a request which just misses it belongs to the route too. */
    public boolean covers(String requested) {
        if (!requested.startsWith(literalStart) || literalStart.equals(path)) {
            return requested.equals(path);
        }
        String wildcards =
                path.replaceFirst("\\{\\*\\w+}", "**").replaceAll(VARIABLE, "*").replace('?', '*');
        return requested.matches(
                wildcards.replace(".", "\\.").replace("/**", "(/.{0,})?").replace("*", "[^/]*"));
    }

    /** A request that meets all its conditions. Another route may still be the better match. */
    public Request sample() {
        String filled = path.replaceAll(VARIABLE + "|\\*+|\\?", "1").replace(" ", "%20");
        String query = demanded("params").collect(joining("&"));
        Request request = Request.request(
                texts("methods").findFirst().orElse("GET"),
                ROOT + entry.at("/example/target").asText(filled) + (query.isEmpty() ? "" : "?" + query));
        for (String header : demanded("headers").toList()) {
            String[] sides = header.split("=", 2);
            request = request.header(sides[0], sides.length > 1 ? sides[1].replace('*', 'x') : "1");
        }
        for (Map.Entry<String, JsonNode> header : entry.at("/example/headers").properties()) {
            request = request.header(header.getKey(), header.getValue().asText());
        }
        request = entry.has("consumes") ? request.body(type("consumes"), "{}") : request;
        return entry.has("produces") ? request.accept(type("produces")) : request;
    }

    /** Whether this answer, to any request that it covers, can only have come from it. */
    boolean isShownBy(Response answer) {
        return entry.has("handler")
                ? answer.headers()
                        .all("X-Handler")
                        .contains(entry.path("handler").asText())
                : answer.status() < 404 || answer.status() > 406;
    }

    /** Whether this answer to its sample says that no route has taken it. One that answers 404 by design cannot be told from none. */
    public boolean isMissedBy(Response answer) {
        return !entry.has("status")
                && !isShownBy(answer)
                && switch (answer.status()) {
                    case 404, 405 -> true;
                    case 400 -> entry.has("params");
                    case 406 -> entry.has("produces");
                    case 415 -> entry.has("consumes");
                    default -> false;
                };
    }

    private String type(String field) {
        return demanded(field).findFirst().orElse("text/csv").replace('*', 'x');
    }

    private Stream<String> demanded(String field) {
        return texts(field).filter(condition -> !condition.contains("!"));
    }

    private Stream<String> texts(String field) {
        return Json.elements(entry.path(field)).map(JsonNode::asText);
    }

    @Override
    public String toString() {
        return (entry.has("methods") ? texts("methods").collect(joining("|")) : "ANY") + " " + ROOT + path
                + (entry.has("handler") ? " (" + entry.path("handler").asText() + ")" : "");
    }
}
