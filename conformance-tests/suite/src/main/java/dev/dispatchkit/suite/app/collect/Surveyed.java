package dev.dispatchkit.suite.app.collect;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.app.pattern.UrlPattern;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A route, and what has been learnt of it so far. */
final class Surveyed {
    /** A sample and its way. */
    record Asked(Sample sample, Dispatch dispatch) {}

    final Route route;
    final Map<Fact, Value> facts = new HashMap<>();

    /** Other handlers' routes that may take some of its requests. */
    final List<Surveyed> rivals = new ArrayList<>();

    /** Scopes that hold some of its paths, and not all. */
    final List<UrlPattern> edges = new ArrayList<>();

    /** The same, for those that only dry runs ask about. */
    final List<UrlPattern> guards = new ArrayList<>();

    /** Its near misses, and the other requests that it gets. */
    final Map<Fact, Sample> variants = new TreeMap<>();

    /** The requests that were made for it and that it did not get. */
    final List<Asked> lost = new ArrayList<>();

    /** The first request that it got. */
    Optional<Asked> won = Optional.empty();

    Surveyed(Route route) {
        this.route = route;
    }

    /** A handler of static files has the request even if it has no such file. */
    boolean gets(Dispatch dispatch) {
        return dispatch.id() == route.id && (dispatch.status() == 0 || (route.isStatic() && dispatch.status() == 404));
    }

    void note(Sample sample, Dispatch dispatch) {
        if (!gets(dispatch)) {
            lost.add(new Asked(sample, dispatch));
        } else if (won.isEmpty()) {
            won = Optional.of(new Asked(sample, dispatch));
            facts.putAll(dispatch.facts());
        }
    }

    /** The request that it got; or, where the look-up failed, the one that it should have. */
    Optional<Asked> plainest() {
        return won.or(() -> lost.stream()
                .limit(1)
                .filter(asked -> asked.dispatch().end() instanceof Value.Unknown)
                .findFirst());
    }

    Value fact(Fact fact) {
        return facts.getOrDefault(fact, Value.none());
    }

    /** The patterns of the rivals that a path can steer clear of. */
    List<UrlPattern> avoidable() {
        return rivals.stream()
                .map(rival -> rival.route.pattern)
                .filter(pattern -> !pattern.covers(route.pattern))
                .toList();
    }

    /** Whether every request for it was seen to go to another handler, and no other request is left to try. */
    boolean neverWins() {
        return won.isEmpty()
                && !lost.isEmpty()
                && route.custom.isEmpty()
                && route.pattern.isExact()
                && rivals.stream().allMatch(rival -> rival.route.pattern.isExact() && rival.route.custom.isEmpty())
                && lost.stream().allMatch(asked -> takenElsewhere(asked.dispatch()));
    }

    private boolean takenElsewhere(Dispatch dispatch) {
        return dispatch.arrives()
                || dispatch.status() == 405
                // A class whose path is closer takes the request, whether or not it has a method for it.
                || (dispatch.status() == 404 && route.isResource() && !route.spelling.contains("{"))
                || rivals.stream().anyMatch(rival -> rival.route.id == dispatch.id());
    }

    /** How a variant of its request fares, beside the plain one. */
    Value variant(Dispatch dispatch) {
        if (!gets(dispatch)) {
            return dispatch.end();
        }
        Dispatch plain = won.orElseThrow().dispatch();
        return new Value.Arrives(Fact.BEFORE_HANDLER.stream()
                .filter(fact -> !dispatch.fact(fact).equals(plain.fact(fact)))
                .collect(Collectors.toUnmodifiableMap(fact -> fact, dispatch::fact)));
    }

    /** What tells this request from the route's plain one, such as {@code at /orders/new with Accept: text/csv}. */
    String variantName(Sample sample, boolean samePaths) {
        Sample plain = won.orElseThrow().sample();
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

    RouteEntry entry() {
        if (won.isEmpty()) {
            Optional<Dispatch> other = lost.stream().map(Asked::dispatch).findFirst();
            if (other.filter(dispatch -> !dispatch.tie().isEmpty()).isPresent()) {
                facts.put(Fact.TAKEN_BY, other.get().end());
            } else if (other.filter(this::takenElsewhere).isPresent()) {
                facts.put(
                        Fact.TAKEN_BY,
                        other.get().id() < 0
                                ? other.get().end()
                                : new Value.Text(other.get().handler()));
            }
            if (!neverWins()
                    && other.filter(dispatch -> !dispatch.tie().isEmpty()).isEmpty()) {
                facts.put(Fact.UNKNOWN, new Value.Text(obstacle(other)));
            }
        }
        return new RouteEntry(route.title(), new Value.Text(route.handler), facts);
    }

    private String obstacle(Optional<Dispatch> first) {
        if (!route.custom.isEmpty()) {
            return "no sample is known to meet " + route.custom;
        }
        return first.map(dispatch -> dispatch.status() == 0 && !dispatch.arrives()
                        ? dispatch.fact(Fact.UNKNOWN).toString()
                        : "no sample reaches it")
                .orElse("no request can be made from its pattern and conditions");
    }
}
