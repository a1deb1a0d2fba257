package dev.dispatchkit.suite.routes;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.pattern.UrlPattern;
import java.util.Optional;

/**
 * A pattern of a filter, an interceptor, a CORS mapping or a security rule.
 *
 * @param pattern for a filter's pattern with a star that stands for itself, what its author will have meant
 * @param mustMatch whether it is a mistake of the application's authors if it matches no route
 */
record Scope(String label, String spelling, UrlPattern pattern, boolean mustMatch, boolean literalStar) {
    static Scope read(JsonNode node) {
        String kind = node.path("kind").asText();
        String spelling = Way.text(node.path("pattern"));
        Optional<String> translated = kind.equals("filter") ? UrlPattern.fromServlet(spelling) : Optional.of(spelling);
        return new Scope(
                kind.equals("cors") ? "the CORS mapping" : "the " + kind + " " + Way.text(node.path("name")),
                spelling,
                UrlPattern.parse(translated.orElse(spelling)),
                node.path("own").asBoolean() && !kind.equals("edge"),
                translated.isEmpty());
    }
}
