package dev.dispatchkit.inspector.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The value of one {@code @Path}. Templates sort with the most specific first, as in section 3.7.2 of the
 * specification.
 *
 * @param spelling the template in the contract's notation, with a leading slash and no trailing slash
 * @param regex matches a path, and captures the unmatched remainder in the group {@code rest}
 */
record Template(String spelling, Pattern regex, int literals, int variables, int expressions)
        implements Comparable<Template> {
    private static final Pattern VARIABLE =
            Pattern.compile("\\{\\s*([\\w.-]+)\\s*(?::\\s*((?:[^{}]|\\{[^{}]*})*?)\\s*)?}");
    private static final Comparator<Template> ORDER = Comparator.comparingInt(Template::literals)
            .thenComparingInt(Template::variables)
            .thenComparingInt(Template::expressions)
            .reversed()
            .thenComparing(one -> one.regex.pattern());

    static Template of(String value) {
        String path = ("/" + value).replaceFirst("^/+", "/").replaceFirst("/$", "");
        StringBuilder spelling = new StringBuilder();
        StringBuilder regex = new StringBuilder();
        List<MatchResult> variables = VARIABLE.matcher(path).results().toList();
        int end = 0;
        for (MatchResult variable : variables) {
            String literal = decoded(path.substring(end, variable.start()));
            String expression = variable.group(2);
            end = variable.end();
            boolean rest = expression != null
                    && expression.matches("\\(?\\.[*+]\\)?")
                    && end == path.length()
                    && literal.endsWith("/");
            spelling.append(literal)
                    .append(rest ? "{*" : "{")
                    .append(variable.group(1))
                    .append(expression == null || rest ? "" : ":" + expression)
                    .append('}');
            regex.append(Pattern.quote(literal))
                    .append("(?:")
                    .append(expression == null ? "[^/]+?" : expression)
                    .append(')');
        }
        String last = decoded(path.substring(end));
        return new Template(
                spelling + last,
                Pattern.compile(regex + Pattern.quote(last) + "(?<rest>/.*)?"),
                VARIABLE.matcher(path).replaceAll("").length(),
                variables.size(),
                (int) variables.stream().filter(one -> one.group(2) != null).count());
    }

    private static String decoded(String literal) {
        return URLDecoder.decode(literal.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }

    /**
     * Returns the remainder of the path after this template, or empty if the template does not match. A lone slash
     * counts as no remainder.
     */
    Optional<String> rest(String path) {
        Matcher matcher = regex.matcher(path);
        return matcher.matches()
                ? Optional.of(requireNonNullElse(matcher.group("rest"), "").replaceFirst("^/$", ""))
                : Optional.empty();
    }

    @Override
    public int compareTo(Template other) {
        return ORDER.compare(this, other);
    }
}
