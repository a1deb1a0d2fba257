package dev.dispatchkit.suite.app.collect;

import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import dev.dispatchkit.suite.app.pattern.PatternIndex;
import dev.dispatchkit.suite.app.snapshot.Phrases;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Finds the mistakes that need no lock. Each mistake is a case with a request that shows it, and a rule without a mistake
 * has one case that passes.
 */
final class MappingMistakes {
    private final String contextUrl;
    private final Map<String, CaseResult> cases = new TreeMap<>();

    MappingMistakes(String contextUrl) {
        this.contextUrl = contextUrl;
    }

    void findTie(Dispatch dispatch) {
        if (!dispatch.tie().isEmpty()) {
            add(
                    OwnRoutes.TIE,
                    String.join("+", dispatch.tie()),
                    dispatch.sample() + (dispatch.status() == 0 ? " may go to either, since " : " gives 500, since ")
                            + String.join(" and ", dispatch.tie())
                            + " match it equally well. Narrow the pattern or the conditions of one of them",
                    dispatch.sample());
        }
    }

    void findIn(List<Reach> routes) {
        for (Reach route : routes) {
            route.lost().forEach(this::findTie);
            if (route.mapping().listed().own() && route.neverWins()) {
                Dispatch first = route.lost().get(0);
                String title = route.mapping().key().title();
                add(
                        OwnRoutes.NEVER_WINS,
                        title + " " + route.mapping().handler(),
                        title + " never reaches " + route.mapping().handler() + ": " + first.sample() + " "
                                + Phrases.present(Reach.winner(first))
                                + ". Remove one of the two, or change its mapping",
                        first.sample());
            }
        }
        findHiddenExceptionHandlers(routes);
    }

    private void findHiddenExceptionHandlers(List<Reach> routes) {
        // The request that shows a mistake should be for one of the application's own routes.
        List<Dispatch> dispatches = routes.stream()
                .sorted(Comparator.comparing(route -> !route.mapping().listed().own()))
                .flatMap(route -> route.won().stream())
                .toList();
        Set<String> chosen = dispatches.stream()
                .flatMap(dispatch -> dispatch.reply().exceptions().stream())
                .map(DispatchDescriptor.ExceptionMapping::handler)
                .collect(toSet());
        for (Dispatch dispatch : dispatches) {
            for (DispatchDescriptor.ExceptionMapping mapping : dispatch.reply().exceptions()) {
                mapping.hides().stream()
                        .filter(handler -> !chosen.contains(handler))
                        .map(Names::clean)
                        .forEach(handler -> add(
                                OwnRoutes.HIDDEN_HANDLER,
                                handler,
                                handler + " never runs: from " + dispatch.sample() + ", "
                                        + Names.clean(mapping.exception()) + " goes to "
                                        + Names.clean(mapping.handler())
                                        + ", whose advice comes earlier. Give its own advice a lower @Order",
                                dispatch.sample()));
            }
        }
    }

    void findUnused(List<Scope> scopes, PatternIndex<Mapping> index, Lookups lookups) {
        Map<Scope, Sample> suspects = new LinkedHashMap<>();
        for (Scope scope : scopes.stream().filter(Scope::mustMatch).toList()) {
            Optional<Sample> onRoute = sampleOnRoute(scope, index);
            Optional<Sample> sample = onRoute.or(
                    () -> scope.pattern().example(List.of()).map(path -> new Sample("GET", path, "", Map.of())));
            if (scope.literalStar()) {
                sample.ifPresent(shown -> addUnused(
                        scope,
                        "in a filter's pattern that star is a plain character, so " + shown
                                + " does not pass it. Write /prefix/* or *.extension",
                        shown));
            } else if (onRoute.isEmpty()) {
                sample.ifPresent(shown -> suspects.put(scope, shown));
            }
        }
        Function<Sample, Dispatch> dispatches = lookups.of(SampleQuery.Depth.FULL, suspects.values().stream());
        suspects.forEach((scope, sample) -> {
            Dispatch dispatch = dispatches.apply(sample);
            if (dispatch.status() == 404 && !dispatch.hasFolderUnder(scope.pattern())) {
                addUnused(scope, sample + " gives 404. Fix its spelling, or remove it", sample);
            }
        });
    }

    private static Optional<Sample> sampleOnRoute(Scope scope, PatternIndex<Mapping> index) {
        return index.near(scope.pattern()).stream()
                .filter(mapping -> !mapping.isStatic())
                .flatMap(mapping -> scope.pattern().shared(mapping.pattern(), List.of()).stream()
                        .map(path -> new Sample(mapping.takes("GET") ? "GET" : mapping.method(), path, "", Map.of())))
                .min(Comparator.comparing(Sample::toString));
    }

    private void addUnused(Scope scope, String evidence, Sample sample) {
        add(
                OwnRoutes.UNUSED_PATTERN,
                scope.name().substring(scope.name().lastIndexOf(' ') + 1) + " " + scope.spelling(),
                "The pattern " + scope.spelling() + " of " + scope.label() + " matches no route: " + evidence,
                sample);
    }

    void addUnbindable(Mapping mapping, String why, Request request) {
        String title = mapping.key().title();
        add(
                OwnRoutes.UNBINDABLE,
                title,
                title + " can never call " + mapping.handler() + ", because " + Text.clip(why, 400),
                new Exchange(request.method(), contextUrl + request.target(), request.headers(), request.body(), null));
    }

    void addUnwritable(Mapping mapping, String why, Request request) {
        String title = mapping.key().title();
        add(
                OwnRoutes.UNWRITABLE,
                title,
                title + " cannot write what " + mapping.handler() + " returns: " + Text.clip(why, 400),
                new Exchange(request.method(), contextUrl + request.target(), request.headers(), "", null));
    }

    private void add(Rule rule, String subject, String sentence, Sample sample) {
        Headers headers = new Headers(sample.headers().entrySet().stream()
                .map(line -> new Headers.Line(line.getKey(), line.getValue()))
                .toList());
        add(rule, subject, sentence, new Exchange(sample.method(), contextUrl + sample.target(), headers, "", null));
    }

    private void add(Rule rule, String subject, String sentence, Exchange unsent) {
        cases.computeIfAbsent(
                rule.id() + "/" + Text.slug(subject),
                id -> new CaseResult(id, rule, List.of(), Reason.Kind.MISTAKE.with(sentence), List.of(unsent)));
    }

    List<CaseResult> cases() {
        return cases(List.of(OwnRoutes.TIE, OwnRoutes.NEVER_WINS, OwnRoutes.UNUSED_PATTERN, OwnRoutes.HIDDEN_HANDLER));
    }

    List<CaseResult> cases(List<Rule> rules) {
        List<CaseResult> all = new ArrayList<>();
        for (Rule rule : rules) {
            List<CaseResult> found = cases.values().stream()
                    .filter(one -> one.rule().equals(rule))
                    .toList();
            all.addAll(
                    found.isEmpty()
                            ? List.of(new CaseResult(rule.id(), rule, List.of(), Reason.NONE, List.of()))
                            : found);
        }
        return all;
    }
}
