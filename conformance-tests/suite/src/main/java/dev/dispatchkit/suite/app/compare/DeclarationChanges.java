package dev.dispatchkit.suite.app.compare;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.protocol.Declaration;
import dev.dispatchkit.suite.app.pattern.UrlPattern;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.result.ChangeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Finds the differences in the parts of an application that are no routes, such as a login endpoint. */
final class DeclarationChanges {
    private DeclarationChanges() {}

    static List<Change> between(Snapshot before, Snapshot after) {
        List<Change> changes = new ArrayList<>();
        for (Declaration.Kind kind : Declaration.Kind.values()) {
            Map<String, Map<String, String>> earlier =
                    before.application().declared().getOrDefault(kind, Map.of());
            Map<String, Map<String, String>> later =
                    after.application().declared().getOrDefault(kind, Map.of());
            Set<String> names = new TreeSet<>(earlier.keySet());
            names.addAll(later.keySet());
            for (String name : names) {
                Map<String, String> was = earlier.get(name);
                Map<String, String> is = later.get(name);
                if (was == null) {
                    changes.add(new Change(
                            ChangeKind.DECLARATION_ADDED,
                            new Change.OfDeclaration(kind, name, Map.of(), requireNonNull(is))));
                } else if (is == null) {
                    changes.add(new Change(
                            ChangeKind.DECLARATION_REMOVED, new Change.OfDeclaration(kind, name, was, Map.of())));
                } else if (!was.equals(is) && !isShownByRoutes(kind, name, after)) {
                    changes.add(new Change(
                            ChangeKind.DECLARATION_CHANGED,
                            new Change.OfDeclaration(kind, name, without(was, is), without(is, was))));
                }
            }
        }
        return changes;
    }

    /**
     * A chain that some route passes is judged by that route, which also tells a harmless change, such as a renamed
     * filter, from one that opens something.
     */
    private static boolean isShownByRoutes(Declaration.Kind kind, String name, Snapshot now) {
        Optional<RouteKey> chain =
                kind == Declaration.Kind.SECURITY_CHAIN ? RouteKey.parseRoute(name) : Optional.empty();
        if (chain.isEmpty() || !chain.get().qualifier().isEmpty()) {
            return false;
        }
        UrlPattern paths = UrlPattern.parse(chain.get().pattern());
        String method = chain.get().method();
        return now.routes().keySet().stream()
                .anyMatch(route -> route.isRoute()
                        && (method.equals(RouteKey.ANY_METHOD) || method.equals(route.method()))
                        && paths.covers(UrlPattern.parse(route.pattern())));
    }

    private static Map<String, String> without(Map<String, String> settings, Map<String, String> others) {
        Map<String, String> left = new TreeMap<>(settings);
        left.entrySet().removeAll(others.entrySet());
        return left;
    }
}
