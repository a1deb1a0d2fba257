package dev.dispatchkit.suite.app.collect;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import dev.dispatchkit.suite.app.snapshot.ByScenario;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The search for a request that reaches one mapping's handler.
 *
 * @param won the first request that did
 * @param lost the requests that were made for the mapping, and that went elsewhere
 */
record Reach(Surroundings surroundings, Optional<Dispatch> won, List<Dispatch> lost) {
    private static final int MAX_ATTEMPTS = 48;

    /** Most mappings get their plainest request. Only the others are asked about a second time. */
    static List<Reach> search(List<Surroundings> all, Lookups lookups) {
        List<Reach> unasked = all.stream()
                .map(one -> new Reach(one, Optional.empty(), List.of()))
                .toList();
        List<Reach> afterFirst =
                attempt(unasked, one -> one.surroundings.candidates().limit(1), lookups);
        return attempt(
                afterFirst,
                one -> one.won.isPresent()
                        ? Stream.of()
                        : one.surroundings.candidates().skip(1).limit(MAX_ATTEMPTS),
                lookups);
    }

    private static List<Reach> attempt(List<Reach> all, Function<Reach, Stream<Sample>> candidates, Lookups lookups) {
        Map<RouteKey, List<Sample>> samples = new LinkedHashMap<>();
        all.forEach(
                one -> samples.put(one.mapping().key(), candidates.apply(one).toList()));
        Function<Sample, Dispatch> dispatches =
                lookups.of(SampleQuery.Depth.FULL, samples.values().stream().flatMap(List::stream));
        return all.stream()
                .map(one -> one.with(requireNonNull(samples.get(one.mapping().key())).stream()
                        .map(dispatches)
                        .toList()))
                .toList();
    }

    private Reach with(List<Dispatch> more) {
        return new Reach(
                surroundings,
                won.or(() -> more.stream().filter(mapping()::gets).findFirst()),
                Stream.concat(
                                lost.stream(),
                                more.stream().filter(one -> !mapping().gets(one)))
                        .toList());
    }

    Mapping mapping() {
        return surroundings.mapping();
    }

    /** The request that reached the handler or, where the look-up failed, the one that should have. */
    Optional<Dispatch> plainest() {
        return won.or(() -> lost.stream().findFirst().filter(one -> one.destination() instanceof Destination.Unknown));
    }

    /** Whether every request for the mapping goes to another handler, and no other request is left to try. */
    boolean neverWins() {
        return won.isEmpty()
                && !lost.isEmpty()
                && isFullyKnown(mapping())
                && surroundings.rivals().stream().allMatch(Reach::isFullyKnown)
                && lost.stream().allMatch(this::isTakenElsewhere);
    }

    private static boolean isFullyKnown(Mapping mapping) {
        return mapping.pattern().isExact() && mapping.listed().custom().isEmpty();
    }

    private boolean isTakenElsewhere(Dispatch dispatch) {
        // In Jakarta REST a class with a closer path takes the request, whether or not it has a method for it.
        boolean hiddenByClass = dispatch.status() == 404
                && mapping().is(MappingDescriptor.Kind.RESOURCE)
                && !mapping().spelling().contains("{");
        return dispatch.arrives()
                || dispatch.status() == 405
                || hiddenByClass
                || surroundings.rivals().stream().anyMatch(rival -> rival.id() == dispatch.id());
    }

    /** The route as far as this search has shown it. */
    Route route() {
        Route route = Route.of(mapping().handler());
        if (won.isPresent()) {
            return route.withPipeline(won.get().pipeline())
                    .withUnknown(won.get().unknown())
                    .withLookups(ByScenario.of(won.get().exceptions()));
        }
        Optional<Dispatch> first = lost.stream().findFirst();
        if (first.isPresent() && !first.get().tie().isEmpty()) {
            return route.withTakenBy(first.map(Dispatch::destination));
        }
        return route.withTakenBy(first.filter(this::isTakenElsewhere).map(Reach::winner))
                .withUnknown(neverWins() ? "" : obstacle(first));
    }

    /** The handler that has the request, even if it then rejects it. */
    static Destination winner(Dispatch dispatch) {
        return dispatch.id() < 0 ? dispatch.destination() : new Destination.Handler(dispatch.handler());
    }

    private String obstacle(Optional<Dispatch> first) {
        if (!mapping().listed().custom().isEmpty()) {
            return "no sample is known to meet "
                    + Names.clean(mapping().listed().custom());
        }
        return first.map(one ->
                        one.destination() instanceof Destination.Unknown ? one.unknown() : "no sample reaches it")
                .orElse("no request can be made from its pattern and conditions");
    }
}
