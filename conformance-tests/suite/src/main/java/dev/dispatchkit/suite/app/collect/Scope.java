package dev.dispatchkit.suite.app.collect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.app.pattern.UrlPattern;
import java.util.Optional;

/**
 * A pattern of a filter, an interceptor, a CORS mapping or a security rule.
 *
 * @param kind as the contract spells it
 * @param pattern for a filter's pattern with a star that stands for itself, what its author will have meant
 * @param mustMatch whether it is a mistake of the application's authors if it matches no route
 */
record Scope(String kind, String name, String spelling, UrlPattern pattern, boolean mustMatch, boolean literalStar) {
    static Scope read(JsonNode node) {
        String kind = node.path("kind").asText();
        String spelling = Dispatch.text(node.path("pattern"));
        Optional<String> translated = kind.equals("filter") ? UrlPattern.fromServlet(spelling) : Optional.of(spelling);
        return new Scope(
                kind,
                kind.equals("cors") ? "CORS" : Dispatch.text(node.path("name")),
                spelling,
                UrlPattern.parse(translated.orElse(spelling)),
                node.path("own").asBoolean() && !kind.equals("edge") && !kind.equals("guard"),
                translated.isEmpty());
    }

    /** A lock without dry runs has no line for it. */
    boolean isForDryRuns() {
        return kind.equals("guard");
    }

    String label() {
        return kind.equals("cors") ? "the CORS mapping" : "the " + kind + " " + name;
    }
}
