package dev.dispatchkit.suite.app.collect;

import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.app.pattern.PatternIndex;
import dev.dispatchkit.suite.app.pattern.UrlPattern;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Reason;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The mistakes that need no lock. Each is a case with a request that shows it; a rule with none has one that passes. */
final class Findings {
    private final Inspector inspector;
    private final Map<String, CaseResult> cases = new TreeMap<>();

    Findings(Inspector inspector) {
        this.inspector = inspector;
    }

    void noteTie(Sample sample, Dispatch dispatch) {
        if (!dispatch.tie().isEmpty()) {
            add(
                    OwnRoutes.TIE,
                    String.join("+", dispatch.tie()),
                    sample + (dispatch.status() == 0 ? " may go to either, since " : " gives 500, since ")
                            + String.join(" and ", dispatch.tie())
                            + " match it equally well. Narrow the pattern or the conditions of one",
                    sample);
        }
    }

    void gather(List<Surveyed> routes, List<Scope> scopes, PatternIndex<Surveyed> index) {
        for (Surveyed one : routes) {
            one.lost.forEach(asked -> noteTie(asked.sample(), asked.dispatch()));
            if (one.route.own && one.neverWins()) {
                Surveyed.Asked first = one.lost.get(0);
                add(
                        OwnRoutes.NEVER_WINS,
                        one.route.title() + " " + one.route.handler,
                        one.route.title() + " never reaches " + one.route.handler + ": " + first.sample() + " "
                                + (first.dispatch().id() < 0
                                        ? "gives " + first.dispatch().end()
                                        : new Value.GoesTo(first.dispatch().handler()))
                                + ". Remove one of the two, or change its mapping",
                        first.sample());
            }
        }
        gatherUnused(scopes, index);
        gatherHidden(routes);
    }

    private void gatherUnused(List<Scope> scopes, PatternIndex<Surveyed> index) {
        Questions questions = new Questions(inspector, "full");
        for (Scope scope : scopes.stream().filter(Scope::mustMatch).toList()) {
            Optional<Sample> onRoute = index.near(scope.pattern()).stream()
                    .filter(one -> !one.route.isStatic())
                    .flatMap(one -> scope.pattern().shared(one.route.pattern, List.of()).stream()
                            .map(path -> new Sample(
                                    one.route.method.equals(Title.ANY) ? "GET" : one.route.method, path, "", Map.of())))
                    .min(Comparator.comparing(Sample::toString));
            Optional<Sample> sample = onRoute.or(
                    () -> scope.pattern().example(List.of()).map(path -> new Sample("GET", path, "", Map.of())));
            String opening = "The pattern " + scope.spelling() + " of " + scope.label() + " matches no route: ";
            if (scope.literalStar()) {
                sample.ifPresent(shown -> addUnused(
                        scope,
                        opening + "in a filter's pattern that star is a plain character, so " + shown
                                + " does not pass it. Write /prefix/* or *.extension",
                        shown));
            } else if (onRoute.isEmpty()) {
                sample.ifPresent(shown -> questions.ask(shown, dispatch -> {
                    if (dispatch.status() == 404 && !hasFolder(scope.pattern(), dispatch)) {
                        addUnused(scope, opening + shown + " gives 404. Fix its spelling, or remove it", shown);
                    }
                }));
            }
        }
        questions.settle();
    }

    /** Whether static files may lie under the pattern, though the made-up one does not. */
    static boolean hasFolder(UrlPattern pattern, Dispatch missing) {
        return !pattern.isLiteral()
                && !missing.found().isEmpty()
                && (missing.found() + "/").startsWith(pattern.literalStart() + "/");
    }

    private void addUnused(Scope scope, String sentence, Sample sample) {
        add(
                OwnRoutes.UNUSED_PATTERN,
                scope.name().substring(scope.name().lastIndexOf(' ') + 1) + " " + scope.spelling(),
                sentence,
                sample);
    }

    private void gatherHidden(List<Surveyed> routes) {
        List<Surveyed.Asked> asked =
                routes.stream().flatMap(one -> one.won.stream()).toList();
        Set<String> winning = asked.stream()
                .map(one -> one.dispatch().facts())
                .distinct()
                .flatMap(facts -> facts.values().stream())
                .flatMap(value -> value instanceof Value.Taker taker ? Stream.of(taker.handler()) : Stream.of())
                .collect(toSet());
        // The request that shows it should be for one of the application's own routes.
        Stream.concat(routes.stream().filter(one -> one.route.own).flatMap(one -> one.won.stream()), asked.stream())
                .forEach(one -> one.dispatch().hidden().forEach((handler, why) -> {
                    if (!winning.contains(handler)) {
                        add(
                                OwnRoutes.HIDDEN_HANDLER,
                                handler,
                                handler + " never runs: from " + one.sample() + ", " + why
                                        + ", whose advice comes earlier. Give its own advice a lower @Order",
                                one.sample());
                    }
                }));
    }

    private void add(Rule rule, String variant, String sentence, Sample sample) {
        cases.computeIfAbsent(
                rule.id() + "/" + Title.slug(variant),
                id -> new CaseResult(
                        id, rule, List.of(), Reason.Kind.MISTAKE.with(sentence), List.of(inspector.unsent(sample))));
    }

    List<CaseResult> cases() {
        return Stream.of(OwnRoutes.TIE, OwnRoutes.NEVER_WINS, OwnRoutes.UNUSED_PATTERN, OwnRoutes.HIDDEN_HANDLER)
                .flatMap(rule -> {
                    List<CaseResult> found = cases.values().stream()
                            .filter(one -> one.rule().equals(rule))
                            .toList();
                    return found.isEmpty()
                            ? Stream.of(new CaseResult(rule.id(), rule, List.of(), Reason.NONE, List.of()))
                            : found.stream();
                })
                .toList();
    }
}
