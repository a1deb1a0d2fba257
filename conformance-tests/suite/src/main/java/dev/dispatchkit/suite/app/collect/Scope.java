package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.inspector.protocol.ScopeDescriptor;
import dev.dispatchkit.suite.app.pattern.UrlPattern;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A pattern of a filter, an interceptor, a CORS mapping or a security rule.
 *
 * @param pattern for a filter's pattern with a star that stands for itself, what its author will have meant
 * @param mustMatch whether it is a mistake of the application's authors if the pattern matches no route
 * @param literalStar whether it is a filter's pattern with a star in a place where the star is a plain character
 */
record Scope(
        ScopeDescriptor.Kind kind,
        String name,
        String spelling,
        UrlPattern pattern,
        boolean mustMatch,
        boolean literalStar) {
    static List<Scope> allOf(List<ScopeDescriptor> listed) {
        return listed.stream()
                .map(Scope::of)
                .sorted(Comparator.comparing(Scope::label).thenComparing(Scope::spelling))
                .toList();
    }

    private static Scope of(ScopeDescriptor listed) {
        ScopeDescriptor.Kind kind = listed.kind();
        String spelling = Names.clean(listed.pattern());
        Optional<String> translated =
                kind == ScopeDescriptor.Kind.FILTER ? UrlPattern.fromServlet(spelling) : Optional.of(spelling);
        return new Scope(
                kind,
                kind == ScopeDescriptor.Kind.CORS ? "CORS" : Names.clean(listed.name()),
                spelling,
                UrlPattern.parse(translated.orElse(spelling)),
                listed.own() && kind != ScopeDescriptor.Kind.EDGE && kind != ScopeDescriptor.Kind.GUARD,
                translated.isEmpty());
    }

    /** Whether only a dry run can show what the pattern does. */
    boolean isForDryRuns() {
        return kind == ScopeDescriptor.Kind.GUARD;
    }

    String label() {
        return kind == ScopeDescriptor.Kind.CORS
                ? "the CORS mapping"
                : "the " + kind.name().toLowerCase(Locale.ROOT) + " " + name;
    }
}
