package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.Listing;
import dev.dispatchkit.inspector.core.reflect.Peek;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Lists the patterns of Spring Security's rules. Those are nested in ways that change with each release, and at the bottom each matcher has one. */
final class Patterns {
    private static final int MAX_DEPTH = 12;

    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Listing listing;
    private final HttpServletRequest any;

    /** Boot's matchers make their patterns when they are first asked about some request. */
    Patterns(Listing listing, HttpServletRequest any) {
        this.listing = listing;
        this.any = any;
    }

    void within(Peek rules) {
        search(rules, 0, "edge");
    }

    private void search(Peek node, int depth, String kind) {
        Object value = node.value();
        if (value == null || depth > MAX_DEPTH || !seen.add(value)) {
            return;
        }
        Stream<Peek> children = node.items().stream();
        if (value instanceof Map<?, ?> map) {
            children = map.keySet().stream().map(Peek::new);
        } else if (node.is("ApplicationContextRequestMatcher")) {
            searchBoots(node);
        } else if (value.getClass().getName().startsWith("org.springframework.security.")) {
            Peek pattern = node.fieldIfAny("pattern");
            if (pattern.isPresent() && pattern.text().startsWith("/")) {
                Peek servlet = node.fieldIfAny("servletPath");
                if (!node.is("RegexRequestMatcher")) {
                    listing.scope(
                            kind, "security", (servlet.isPresent() ? servlet.text() : "") + pattern.text(), false);
                }
                return;
            }
            children = node.fields().values().stream();
        }
        children.forEach(child -> search(child, depth + 1, kind));
    }

    private void searchBoots(Peek matcher) {
        try {
            matcher.call("matches", any);
        } catch (RuntimeException e) {
            // It then fails for the samples too, where that is told.
            return;
        }
        search(matcher.fieldIfAny("delegate"), 0, "guard");
    }
}
