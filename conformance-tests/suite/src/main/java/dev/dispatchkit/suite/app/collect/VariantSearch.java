package dev.dispatchkit.suite.app.collect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import dev.dispatchkit.suite.app.pattern.PatternIndex;
import dev.dispatchkit.suite.app.pattern.UrlPattern;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Pipeline;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds the variants of each route's request: its near misses, its other methods, the requests that it shares with
 * another mapping, and the paths at which a filter, an interceptor or a security rule begins or ends.
 */
final class VariantSearch {
    /** The method that is tried as a near miss is the first of these that no mapping takes at the path. */
    private static final List<String> WRONG_METHODS = List.of("PATCH", "DELETE", "PUT", "POST", "GET");

    /** A sample that is still to be looked up, and what its dispatch will mean for one route. */
    private record Question(RouteKey route, Sample sample, Function<Dispatch, Optional<Variant>> reading) {}

    /** @param contested the dispatch of each request that two mappings would both take */
    record Result(Map<RouteKey, List<Variant>> variants, List<Dispatch> contested) {}

    /** A request that both mappings would take. */
    private record Contest(Reach one, Reach other, Sample sample) {}

    private VariantSearch() {}

    static Result run(List<Reach> routes, PatternIndex<Mapping> index, Lookups lookups, Edition edition) {
        List<Contest> contests = contests(routes);
        List<Question> brief = new ArrayList<>();
        List<Question> full = new ArrayList<>();
        for (Reach route : routes) {
            if (route.won().isPresent() && !route.mapping().isStatic()) {
                brief.addAll(nearMisses(route, index, edition));
                brief.addAll(otherMethods(route));
            }
            if (route.won().isPresent()) {
                full.addAll(scopeEdges(route));
            }
        }
        for (Contest contest : contests) {
            brief.add(loss(contest.one(), contest.other().mapping(), contest.sample()));
            brief.add(loss(contest.other(), contest.one().mapping(), contest.sample()));
        }
        Map<RouteKey, List<Variant>> variants = new HashMap<>();
        Function<Sample, Dispatch> briefly = answer(brief, SampleQuery.Depth.BRIEF, lookups, variants);
        answer(full, SampleQuery.Depth.FULL, lookups, variants);
        return new Result(
                variants, contests.stream().map(Contest::sample).map(briefly).toList());
    }

    private static Function<Sample, Dispatch> answer(
            List<Question> questions, SampleQuery.Depth depth, Lookups lookups, Map<RouteKey, List<Variant>> variants) {
        Function<Sample, Dispatch> dispatches =
                lookups.of(depth, questions.stream().map(Question::sample));
        for (Question question : questions) {
            question.reading()
                    .apply(dispatches.apply(question.sample()))
                    .ifPresent(variants.computeIfAbsent(question.route(), any -> new ArrayList<>())::add);
        }
        return dispatches;
    }

    private static List<Question> nearMisses(Reach route, PatternIndex<Mapping> index, Edition edition) {
        Mapping mapping = route.mapping();
        Sample plain = route.won().orElseThrow().sample();
        String path = plain.path();
        Map<Scenario, Sample> misses = new TreeMap<>();
        if (!mapping.pattern().endsOpen() && !path.equals("/")) {
            misses.put(
                    Scenario.TRAILING_SLASH, plain.at(path.endsWith("/") ? path.replaceFirst("/$", "") : path + "/"));
        }
        mapping.pattern().inOtherCase(path).ifPresent(other -> misses.put(Scenario.OTHER_CASE, plain.at(other)));
        // A variable at the end would take the extension as a part of its value.
        if (edition == Edition.WHOLE
                && mapping.listed().own()
                && mapping.takes("GET")
                && mapping.spelling().matches(".*/[\\w-]+")) {
            misses.put(Scenario.FILE_EXTENSION, plain.at(path + ".json"));
        }
        List<Mapping> atPath = index.near(mapping.pattern()).stream()
                .filter(other -> !other.isFallback() && other.pattern().matches(path))
                .toList();
        WRONG_METHODS.stream()
                .filter(method -> !mapping.takes(method) && atPath.stream().noneMatch(other -> other.takes(method)))
                .findFirst()
                .ifPresent(method -> misses.put(Scenario.OTHER_METHOD, plain.by(method)));
        return misses.entrySet().stream()
                .map(miss -> new Question(
                        mapping.key(),
                        miss.getValue(),
                        dispatch -> Optional.of(variant(route, miss.getKey(), dispatch))))
                .toList();
    }

    /** Security rules and interceptors can depend on the method. */
    private static List<Question> otherMethods(Reach route) {
        Mapping mapping = route.mapping();
        Sample plain = route.won().orElseThrow().sample();
        return Stream.concat(Samples.METHODS.stream(), Stream.of("HEAD"))
                .filter(method ->
                        !method.equals(plain.method()) && mapping.takes(method.equals("HEAD") ? "GET" : method))
                .map(method -> new Question(
                        mapping.key(),
                        plain.by(method),
                        dispatch -> Optional.of(variant(route, Scenario.variant("as " + method), dispatch))
                                .filter(Variant::reachesHandler)))
                .toList();
    }

    /** Where a scope holds only some of a route's paths, those paths may be treated differently. */
    private static List<Question> scopeEdges(Reach route) {
        List<Scope> scopes = route.surroundings().scopes();
        List<UrlPattern> avoidable =
                scopes.isEmpty() ? List.of() : route.surroundings().avoidable();
        List<Question> questions = new ArrayList<>();
        // Those that the look-up can tell of come last, so that their reading stands where two scopes share a path.
        for (Scope scope : scopes.stream()
                .sorted(Comparator.comparing(one -> !one.isForDryRuns()))
                .toList()) {
            scope.pattern()
                    .shared(route.mapping().pattern(), avoidable)
                    .ifPresent(path -> questions.add(new Question(
                            route.mapping().key(),
                            route.won().orElseThrow().sample().at(path),
                            dispatch -> atEdge(route, scope, dispatch))));
        }
        return questions;
    }

    private static Optional<Variant> atEdge(Reach route, Scope scope, Dispatch dispatch) {
        if (!route.mapping().gets(dispatch) || !(dispatch.arrives() || dispatch.hasFolderUnder(scope.pattern()))) {
            return Optional.empty();
        }
        Scenario scenario =
                Scenario.variant("at " + Sample.encode(dispatch.sample().path()));
        return Optional.of(
                scope.isForDryRuns()
                        ? new Variant(scenario, dispatch.sample(), Destination.SAME_WAY, Optional.empty())
                        : variant(route, scenario, dispatch));
    }

    private static Variant variant(Reach route, Scenario scenario, Dispatch dispatch) {
        Pipeline usual = route.won().orElseThrow().pipeline();
        Destination destination = route.mapping().gets(dispatch)
                ? Destination.OwnHandler.through(dispatch.pipeline().withAnnotations(usual.annotations()), usual)
                : dispatch.destination();
        return new Variant(scenario, dispatch.sample(), destination, Optional.empty());
    }

    private static List<Contest> contests(List<Reach> routes) {
        Map<RouteKey, Reach> byKey =
                routes.stream().collect(toMap(route -> route.mapping().key(), route -> route));
        List<Contest> contests = new ArrayList<>();
        for (Reach one : routes) {
            for (Mapping rival : one.surroundings().rivals()) {
                if (rival.key().compareTo(one.mapping().key()) > 0
                        && rival.isFallback() == one.mapping().isFallback()) {
                    Reach other = requireNonNull(byKey.get(rival.key()));
                    sharedRequests(one.surroundings(), other.surroundings())
                            .forEach(sample -> contests.add(new Contest(one, other, sample)));
                }
            }
        }
        return contests;
    }

    /** Where it can, the shared path avoids every third mapping, which might otherwise take it from both. */
    private static List<Sample> sharedRequests(Surroundings one, Surroundings other) {
        UrlPattern ours = one.mapping().pattern();
        UrlPattern theirs = other.mapping().pattern();
        if (Samples.shared(one.mapping(), other.mapping(), "/").isEmpty()) {
            return List.of();
        }
        Optional<String> anyPath = ours.shared(theirs, List.of());
        if (anyPath.isEmpty()) {
            return List.of();
        }
        List<UrlPattern> third = (one.rivals().size() < other.rivals().size() ? one : other)
                .rivals().stream()
                        .map(Mapping::pattern)
                        .filter(pattern -> !pattern.covers(ours) && !pattern.covers(theirs))
                        .toList();
        return Samples.shared(
                one.mapping(), other.mapping(), ours.shared(theirs, third).orElse(anyPath.get()));
    }

    /** A shared request is a variant of the route that does not get it. */
    private static Question loss(Reach route, Mapping rival, Sample sample) {
        Mapping mapping = route.mapping();
        return new Question(mapping.key(), sample, dispatch -> {
            boolean lost = rival.gets(dispatch) || dispatch.tie().contains(mapping.handler());
            if (!lost || route.won().isEmpty() || mapping.isFallback()) {
                return Optional.empty();
            }
            String name = difference(
                    sample, route.won().get().sample(), rival.pattern().covers(mapping.pattern()));
            return Optional.of(new Variant(
                    Scenario.variant(name.isEmpty() ? "at " + sample.target() : name),
                    sample,
                    rival.gets(dispatch) ? new Destination.Handler(dispatch.handler()) : dispatch.destination(),
                    Optional.of(rival)));
        });
    }

    /** What tells a request from the route's plainest, such as {@code at /orders/new with Accept: text/csv}. */
    private static String difference(Sample sample, Sample plain, boolean samePaths) {
        List<String> with = new ArrayList<>();
        if (!sample.query().equals(plain.query())) {
            with.add("?" + sample.query());
        }
        sample.headerLines()
                .filter(line -> plain.headerLines().noneMatch(line::equals))
                .forEach(with::add);
        if (plain.headers().containsKey("Accept") && !sample.headers().containsKey("Accept")) {
            with.add("Accept: */*");
        }
        return Stream.of(
                        sample.method().equals(plain.method()) ? "" : "as " + sample.method(),
                        samePaths ? "" : "at " + Sample.encode(sample.path()),
                        with.isEmpty() ? "" : "with " + String.join(" and ", with))
                .filter(part -> !part.isEmpty())
                .collect(joining(" "));
    }
}
