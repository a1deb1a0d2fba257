package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.suite.app.pattern.PatternIndex;
import dev.dispatchkit.suite.app.pattern.UrlPattern;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A mapping, with the other patterns of the application that overlap its own.
 *
 * @param rivals the mappings of other handlers that may take some of its requests
 * @param scopes the patterns of filters, interceptors and security rules that hold some of its paths, but not all
 */
record Surroundings(Mapping mapping, List<Mapping> rivals, List<Scope> scopes) {
    static List<Surroundings> of(List<Mapping> mappings, PatternIndex<Mapping> index, List<Scope> scopes) {
        Map<RouteKey, List<Scope>> partial = new HashMap<>();
        for (Scope scope : scopes) {
            index.near(scope.pattern()).stream()
                    .filter(one -> !scope.literalStar()
                            && !one.pattern().isLiteral()
                            && !scope.pattern().covers(one.pattern()))
                    .forEach(one -> partial.computeIfAbsent(one.key(), any -> new ArrayList<>())
                            .add(scope));
        }
        return mappings.stream()
                .map(one -> new Surroundings(one, rivals(one, index), partial.getOrDefault(one.key(), List.of())))
                .toList();
    }

    private static List<Mapping> rivals(Mapping one, PatternIndex<Mapping> index) {
        return index.near(one.pattern()).stream()
                .filter(other -> other.id() != one.id() && (one.takes(other.method()) || other.takes(one.method())))
                .sorted(Comparator.comparing(Mapping::key))
                .toList();
    }

    /** The patterns of the rivals that a path within the mapping can steer clear of. */
    List<UrlPattern> avoidable() {
        return rivals.stream()
                .map(Mapping::pattern)
                .filter(pattern -> !pattern.covers(mapping.pattern()))
                .toList();
    }

    /** Requests that may reach the mapping's handler, the plainest first. */
    Stream<Sample> candidates() {
        List<UrlPattern> avoidable = avoidable();
        Stream<UrlPattern> edges =
                scopes.stream().filter(scope -> !scope.isForDryRuns()).map(Scope::pattern);
        UrlPattern pattern = mapping.pattern();
        return pattern
                .example(Stream.concat(avoidable.stream(), edges).toList())
                .or(() -> pattern.example(avoidable))
                .or(() -> pattern.example(List.of()))
                .stream()
                .flatMap(path -> Samples.of(mapping, path, rivals));
    }
}
