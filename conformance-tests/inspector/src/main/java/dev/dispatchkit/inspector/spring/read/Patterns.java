package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.Listing;
import dev.dispatchkit.inspector.core.reflect.Peek;
import jakarta.servlet.http.HttpServletRequest;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Lists the patterns of Spring Security's rules. Those are nested in ways that change with each release, and at the bottom each matcher has one. */
final class Patterns {
    private static final int MAX_DEPTH = 12;

    private final Listing listing;
    private final HttpServletRequest any;

    /** A lock of format 1 has lines for the patterns of the first search alone, which passes each object once, however deep it lies then. */
    private final List<Search> searches = List.of(new Search("edge", false), new Search("guard", true));

    private final Set<String> listed = new HashSet<>();

    /** Boot's matchers make their patterns when they are first asked about some request. */
    Patterns(Listing listing, HttpServletRequest any) {
        this.listing = listing;
        this.any = any;
    }

    void within(Peek rules) {
        searches.forEach(search -> search.visit(rules, 0));
    }

    private final class Search {
        private final IdentityHashMap<Object, Integer> depths = new IdentityHashMap<>();
        private final String kind;
        private final boolean whole;

        Search(String kind, boolean whole) {
            this.kind = kind;
            this.whole = whole;
        }

        void visit(Peek node, int depth) {
            Object value = node.value();
            if (value == null
                    || depth > MAX_DEPTH
                    || depths.getOrDefault(value, Integer.MAX_VALUE) <= (whole ? depth : MAX_DEPTH)) {
                return;
            }
            depths.put(value, depth);
            children(node, value).forEach(child -> visit(child, depth + 1));
        }

        private Stream<Peek> children(Peek node, Object value) {
            if (value instanceof Map<?, ?> map) {
                return map.keySet().stream().map(Peek::new);
            }
            if (node.is("ApplicationContextRequestMatcher")) {
                return whole ? ofBoot(node) : Stream.of();
            }
            if (!value.getClass().getName().startsWith("org.springframework.security.")) {
                return node.items().stream();
            }
            Peek pattern = node.fieldIfAny("pattern");
            if (!pattern.isPresent() || !pattern.text().startsWith("/")) {
                return node.fields().values().stream();
            }
            Peek servlet = node.fieldIfAny("servletPath");
            String path = (servlet.isPresent() ? servlet.text() : "") + pattern.text();
            if (!node.is("RegexRequestMatcher") && (listed.add(path) || !whole)) {
                listing.scope(kind, "security", path, false);
            }
            return Stream.of();
        }
    }

    private Stream<Peek> ofBoot(Peek matcher) {
        try {
            matcher.call("matches", any);
        } catch (RuntimeException e) {
            // It then fails for the samples too, where that is told.
            return Stream.of();
        }
        return Stream.of(matcher.fieldIfAny("delegate"));
    }
}
