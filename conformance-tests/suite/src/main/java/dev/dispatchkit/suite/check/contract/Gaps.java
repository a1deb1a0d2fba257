package dev.dispatchkit.suite.check.contract;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Cause;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.text.Text;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The routes that a fixture lacks, of the features that it claims. */
public final class Gaps {
    public static final String MISSING = "it needs a route that is missing";

    private static final String REMEDY =
            "Add these routes as docs/core.md or docs/contract.md describes them, or remove the feature from /conformance/about. If you have already added them, then your framework does not match them.";

    private final Map<String, List<FixtureRoute>> byPath = new HashMap<>();
    private final Map<String, String> pathById = new HashMap<>();
    private final Set<String> variants = new HashSet<>();
    private final Map<Feature, Cause> causes = new EnumMap<>(Feature.class);
    private final List<FixtureRoute> asked;
    private final Set<FixtureRoute> missing = new HashSet<>();

    /** For the cases that are to be run on a fixture that should have these routes. Another spelling rests on the routes of its stated case. */
    public Gaps(List<Case> cases, List<FixtureRoute> claimed, UnaryOperator<Case> stated) {
        for (Case one : cases) {
            String path = Contract.pathOf(stated.apply(one));
            pathById.put(one.id(), path);
            if (one.origin() == Case.Origin.VARIANT) {
                variants.add(one.id());
            }
            byPath.computeIfAbsent(path, any -> Contract.askedBy(stated.apply(one), claimed));
        }
        asked = claimed.stream()
                .filter(byPath.values().stream().flatMap(List::stream).collect(toSet())::contains)
                .toList();
    }

    /** Sends the sample of each route that none of these results has shown. The server must still run. */
    public void find(List<CaseResult> results, Client client) {
        Set<FixtureRoute> unseen = new HashSet<>(asked);
        for (CaseResult result : results) {
            String path = requireNonNull(pathById.get(result.id()));
            if (variants.contains(result.id())) {
                continue;
            }
            result.exchange()
                    .map(Exchange::response)
                    .ifPresent(answer -> requireNonNull(byPath.get(path)).stream()
                            .filter(route -> unseen.contains(route) && route.isShownBy(answer) && route.covers(path))
                            .forEach(unseen::remove));
        }
        try {
            for (FixtureRoute route : unseen) {
                if (route.isMissedBy(requireNonNull(client.send(route.sample()).response()))) {
                    missing.add(route);
                }
            }
        } catch (NoAnswerException e) {
            // A server that does not answer says nothing of its routes, and the cases have told of that.
        }
        missing.retainAll(byPath.keySet().stream().flatMap(this::gapsAt).collect(toSet()));
    }

    /** A near miss has lost its point only if all the routes that it resembles are missing. */
    private Stream<FixtureRoute> gapsAt(String path) {
        List<FixtureRoute> routes = byPath.getOrDefault(path, List.of());
        return routes.stream()
                .filter(route -> missing.contains(route) && (route.covers(path) || missing.containsAll(routes)));
    }

    /** On a missing route, a failure gets that as its cause, and no case passes. */
    public CaseResult mark(CaseResult result) {
        Optional<FixtureRoute> gap =
                gapsAt(pathById.getOrDefault(result.id(), "")).findFirst();
        if (gap.isEmpty()
                || !result.outcome().isJudged()
                || result.cause().isPresent()
                || result.reason().is(Reason.Kind.KNOWN_BUG)) {
            return result;
        }
        return result.outcome() == Outcome.FAILED
                ? result.because(causes.computeIfAbsent(gap.get().feature(), this::causeFor))
                : result.with(Reason.Kind.NOT_APPLICABLE.with(MISSING));
    }

    /** Those that lack a route, in the contract's order. */
    public List<Feature> unfinished() {
        return asked.stream()
                .filter(missing::contains)
                .map(FixtureRoute::feature)
                .distinct()
                .toList();
    }

    private Cause causeFor(Feature feature) {
        List<FixtureRoute> lacking = asked.stream()
                .filter(route -> missing.contains(route) && route.feature() == feature)
                .toList();
        return new Cause(
                "The fixture claims " + feature + ", and " + Text.count(lacking.size(), "route") + " of that "
                        + (lacking.size() == 1 ? "is" : "are") + " missing: "
                        + lacking.stream().map(FixtureRoute::toString).collect(joining(", ")),
                REMEDY);
    }
}
