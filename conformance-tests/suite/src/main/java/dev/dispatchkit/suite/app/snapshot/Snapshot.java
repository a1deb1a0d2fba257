package dev.dispatchkit.suite.app.snapshot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Everything that is known of one build of an application.
 *
 * @param coverage how the application was asked, so that another build can be asked in the same way
 * @param routes the routes, the team's own requests, and the answer to an unknown path
 * @param neighbours how the routes bear on each other; absent in a snapshot that is {@linkplain Abridgement abridged}
 * @param evidence the requests that were sent to judge each of the team's rules, by the text of the rule
 */
public record Snapshot(
        Coverage coverage,
        Application application,
        SortedMap<RouteKey, Route> routes,
        Optional<Neighbours> neighbours,
        Map<String, RuleEvidence> evidence) {
    public Snapshot {
        routes = Collections.unmodifiableSortedMap(new TreeMap<>(routes));
        evidence = Map.copyOf(evidence);
    }

    /** A snapshot from which nothing has been left out. */
    public static Snapshot complete(
            Coverage coverage, Application application, Map<RouteKey, Route> routes, Neighbours neighbours) {
        return new Snapshot(coverage, application, new TreeMap<>(routes), Optional.of(neighbours), Map.of());
    }

    /** A snapshot as a lock of format 3 holds it. */
    public static Snapshot abridged(Coverage coverage, Application application, Map<RouteKey, Route> routes) {
        return new Snapshot(coverage, application, new TreeMap<>(routes), Optional.empty(), Map.of());
    }

    public boolean isAbridged() {
        return neighbours.isEmpty();
    }

    /** The same snapshot, with these routes added or replaced. */
    public Snapshot withRoutes(Map<RouteKey, Route> more) {
        SortedMap<RouteKey, Route> all = new TreeMap<>(routes);
        all.putAll(more);
        return new Snapshot(coverage, application, all, neighbours, evidence);
    }

    public Snapshot withEvidence(Map<String, RuleEvidence> byRule) {
        return new Snapshot(coverage, application, routes, neighbours, byRule);
    }

    /** The application, and then each route in order. */
    public List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Block.OfApplication(application, coverage));
        routes.forEach((key, route) -> blocks.add(new Block.OfRoute(key, route)));
        return blocks;
    }
}
