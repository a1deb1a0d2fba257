package dev.dispatchkit.suite.app.collect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.app.pattern.UrlPattern;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.core.io.Text;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One mapping, for one of its patterns and one of its methods. There are many, so they are compared by identity.
 * Conditions are in Spring's notation.
 */
final class Route {
    /** A lock has spaces between its columns, and a no-break one counts as such there, since editors swap them. */
    private static final Pattern SPACE = Pattern.compile("[ \\u00a0]");

    final int id;
    final String kind;
    final String handler;
    final boolean own;
    final boolean errorPage;
    final String method;
    final String spelling;
    final UrlPattern pattern;
    final List<String> params;
    final List<String> headers;
    final List<String> consumes;
    final List<String> produces;
    final String version;
    final String custom;

    private Route(JsonNode mapping, String method, String spelling) {
        id = mapping.path("id").asInt();
        kind = mapping.path("kind").asText();
        handler = Dispatch.text(mapping.path("handler"));
        own = mapping.path("own").asBoolean();
        errorPage = mapping.path("errorPage").asBoolean();
        this.method = method;
        this.spelling = spelling;
        pattern = UrlPattern.parse(spelling);
        params = sorted(mapping.path("params"));
        headers = sorted(mapping.path("headers"));
        consumes = sorted(mapping.path("consumes"));
        produces = sorted(mapping.path("produces"));
        version = Dispatch.text(mapping.path("version"));
        custom = Dispatch.text(mapping.path("custom"));
    }

    static Stream<Route> read(JsonNode mapping) {
        String written = mapping.path("pattern").asText();
        Optional<String> spelling = mapping.path("kind").asText().equals("servlet")
                ? UrlPattern.fromServlet(written.equals("/") ? "/*" : written)
                : Optional.of(written);
        List<String> methods = sorted(mapping.path("methods"));
        return spelling.stream()
                .flatMap(pattern -> (methods.isEmpty() ? Stream.of(Title.ANY) : methods.stream())
                        .map(method -> new Route(mapping, method, pattern)));
    }

    private static List<String> sorted(JsonNode array) {
        return array.isEmpty()
                ? List.of()
                : Dispatch.texts(array).stream().distinct().sorted().toList();
    }

    boolean isServlet() {
        return kind.equals("servlet");
    }

    /** Whether it is one of Jakarta REST. */
    boolean isResource() {
        return kind.equals("resource");
    }

    /** Whether it is a JSP. */
    boolean isPage() {
        return kind.equals("page");
    }

    boolean isStatic() {
        return kind.equals("static");
    }

    /** Whether it is there for what no other route takes. Every route overlaps such a one, which is no news. */
    boolean isFallback() {
        return pattern.endsOpen()
                && (isStatic() || isServlet() || pattern.literalStart().isEmpty());
    }

    boolean takes(String requested) {
        return method.equals(Title.ANY) || method.equals(requested);
    }

    Title title() {
        return new Title(
                method,
                Text.visible(SPACE.matcher(spelling).replaceAll(space -> Sample.encode(space.group()))),
                (clause("params", params)
                                + clause("headers", headers)
                                + clause("consumes", consumes)
                                + clause("produces", produces)
                                + (version.isEmpty() ? "" : " version " + version)
                                + (custom.isEmpty() ? "" : " if " + custom))
                        .stripLeading());
    }

    private static String clause(String label, List<String> conditions) {
        return conditions.isEmpty() ? "" : " " + label + " " + String.join(", ", conditions);
    }
}
