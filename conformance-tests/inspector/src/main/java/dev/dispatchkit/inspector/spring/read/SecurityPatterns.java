package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.ScopeDescriptor;
import jakarta.servlet.http.HttpServletRequest;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Lists the path patterns of Spring Security's rules. It searches the object graph for request matchers, because the
 * rules are nested differently in each release.
 */
final class SecurityPatterns {
    private static final int MAX_DEPTH = 12;

    private final ListingBuilder listing;
    private final HttpServletRequest any;

    /**
     * The first search visits each object only once, and so may miss deep patterns. It is kept because locks of format
     * 1 hold exactly its results. The second search finds the rest.
     */
    private final List<Search> searches =
            List.of(new Search(ScopeDescriptor.Kind.EDGE, false), new Search(ScopeDescriptor.Kind.GUARD, true));

    private final Set<String> listed = new HashSet<>();

    /** @param any a sample request, because Spring Boot's matchers create their patterns on first use */
    SecurityPatterns(ListingBuilder listing, HttpServletRequest any) {
        this.listing = listing;
        this.any = any;
    }

    void within(Reflected rules) {
        searches.forEach(search -> search.visit(rules, 0));
    }

    private final class Search {
        private final IdentityHashMap<Object, Integer> depths = new IdentityHashMap<>();
        private final ScopeDescriptor.Kind kind;
        private final boolean whole;

        Search(ScopeDescriptor.Kind kind, boolean whole) {
            this.kind = kind;
            this.whole = whole;
        }

        void visit(Reflected node, int depth) {
            Object value = node.value();
            if (value == null
                    || depth > MAX_DEPTH
                    || depths.getOrDefault(value, Integer.MAX_VALUE) <= (whole ? depth : MAX_DEPTH)) {
                return;
            }
            depths.put(value, depth);
            children(node, value).forEach(child -> visit(child, depth + 1));
        }

        private Stream<Reflected> children(Reflected node, Object value) {
            if (value instanceof Map<?, ?> map) {
                return map.keySet().stream().map(Reflected::new);
            }
            if (node.is("ApplicationContextRequestMatcher")) {
                return whole ? ofBoot(node) : Stream.of();
            }
            if (!value.getClass().getName().startsWith("org.springframework.security.")) {
                return node.items().stream();
            }
            Reflected pattern = node.fieldIfAny("pattern");
            if (!pattern.isPresent() || !pattern.text().startsWith("/")) {
                return node.fields().values().stream();
            }
            Reflected servlet = node.fieldIfAny("servletPath");
            String path = (servlet.isPresent() ? servlet.text() : "") + pattern.text();
            if (!node.is("RegexRequestMatcher") && (listed.add(path) || !whole)) {
                listing.scope(kind, "security", path, false);
            }
            return Stream.of();
        }
    }

    private Stream<Reflected> ofBoot(Reflected matcher) {
        try {
            matcher.call("matches", any);
        } catch (RuntimeException e) {
            // The matcher will also fail for the samples, and the failure is reported there.
            return Stream.of();
        }
        return Stream.of(matcher.fieldIfAny("delegate"));
    }
}
