package dev.dispatchkit.suite.app.collect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.app.pattern.PatternIndex;
import dev.dispatchkit.suite.app.pattern.UrlPattern;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.check.bugs.KnownBugs;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.result.CaseResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Asks about every route: first for a request that it gets, then for the variants and near misses of that request. */
public final class Survey {
    private static final int MAX_ATTEMPTS = 48;
    static final String NOWHERE = "/dispatchkit/no/such/path/at/all";

    final Inspector inspector;
    final List<Surveyed> routes;
    private final List<Scope> scopes;
    private final PatternIndex<Surveyed> index = new PatternIndex<>();
    private final Findings findings;
    private final List<RouteEntry> entries = new ArrayList<>();

    public Survey(Inspector inspector) {
        this.inspector = inspector;
        Map<List<Object>, Surveyed> distinct = new HashMap<>();
        Json.elements(inspector.listing().path("mappings"))
                .flatMap(Route::read)
                .forEach(route -> distinct.putIfAbsent(List.of(route.title(), route.id), new Surveyed(route)));
        // The framework lists them in no fixed order.
        routes = distinct.values().stream()
                .sorted(Comparator.comparing((Surveyed one) -> one.route.spelling)
                        .thenComparing(one -> one.route.title().toString())
                        .thenComparing(one -> one.route.handler)
                        .thenComparing(one -> one.route.id))
                .toList();
        scopes = Json.elements(inspector.listing().path("scopes"))
                .map(Scope::read)
                .sorted(Comparator.comparing(Scope::label).thenComparing(Scope::spelling))
                .toList();
        findings = new Findings(inspector);
        relate();
        reach();
        Questions questions = new Questions(inspector, "brief");
        questions.ask(new Sample("GET", inspector.servletPath() + NOWHERE, "", Map.of()), this::noteWhole);
        routes.forEach(one -> one.won.ifPresent(won -> askVariants(one, won.sample(), questions)));
        askContests(questions);
        questions.settle();
        askEdges();
        routes.forEach(one -> entries.add(one.entry()));
        findings.gather(routes, scopes, index);
    }

    /** The application as a whole, an unknown path, and each route. */
    public List<RouteEntry> entries() {
        return entries;
    }

    /** The cases of the rules that need no lock. */
    public List<CaseResult> findings() {
        return findings.cases();
    }

    private void relate() {
        routes.forEach(one -> index.add(one.route.pattern, one));
        IdentityHashMap<Surveyed, Integer> places = new IdentityHashMap<>();
        routes.forEach(one -> places.put(one, places.size()));
        for (Surveyed one : routes) {
            index.near(one.route.pattern).stream()
                    .filter(other -> other.route.id != one.route.id)
                    .filter(other -> one.route.takes(other.route.method) || other.route.takes(one.route.method))
                    .sorted(Comparator.comparing(places::get))
                    .forEach(one.rivals::add);
        }
        for (Scope scope : scopes) {
            index.near(scope.pattern()).stream()
                    .filter(one -> !scope.literalStar()
                            && !scope.pattern().covers(one.route.pattern)
                            && !one.route.pattern.isLiteral())
                    .forEach(one -> (scope.isForDryRuns() ? one.guards : one.edges).add(scope.pattern()));
        }
    }

    /** Most routes get their plainest request. Only the others are asked about again. */
    private void reach() {
        Questions questions = new Questions(inspector, "full");
        routes.forEach(one -> attempts(one)
                .findFirst()
                .ifPresent(sample -> questions.ask(sample, dispatch -> one.note(sample, dispatch))));
        questions.settle();
        routes.stream()
                .filter(one -> one.won.isEmpty())
                .forEach(one -> attempts(one)
                        .skip(1)
                        .limit(MAX_ATTEMPTS)
                        .forEach(sample -> questions.ask(sample, dispatch -> one.note(sample, dispatch))));
        questions.settle();
    }

    private static Stream<Sample> attempts(Surveyed one) {
        List<UrlPattern> avoidable = one.avoidable();
        UrlPattern pattern = one.route.pattern;
        return pattern
                .example(Stream.concat(avoidable.stream(), one.edges.stream()).toList())
                .or(() -> pattern.example(avoidable))
                .or(() -> pattern.example(List.of()))
                .stream()
                .flatMap(path -> Samples.of(
                        one.route,
                        path,
                        one.rivals.stream().map(rival -> rival.route).toList()));
    }

    private void noteWhole(Dispatch nowhere) {
        JsonNode listing = inspector.listing();
        entries.add(new RouteEntry(
                Title.APPLICATION,
                Value.none(),
                Map.of(
                        Fact.CONTEXT_PATH,
                        new Value.Text(
                                listing.path("ownsContextPath").asBoolean()
                                        ? Dispatch.text(listing.path("contextPath"))
                                        : ""),
                        Fact.UNKNOWN,
                        new Value.Text(String.join("; ", Dispatch.texts(listing.path("unknown")))),
                        Fact.CHOICES,
                        Value.of(inspector.setup().choices()),
                        Fact.BUGS,
                        Value.of(KnownBugs.names(inspector.setup().versions())))));
        entries.add(new RouteEntry(
                Title.UNKNOWN_PATH,
                nowhere.arrives() ? new Value.Text(nowhere.handler()) : nowhere.end(),
                nowhere.facts()));
    }

    private void askVariants(Surveyed one, Sample plain, Questions questions) {
        Route route = one.route;
        if (route.isStatic()) {
            return;
        }
        BiConsumer<Fact, Sample> nearMiss = (fact, sample) -> {
            one.variants.put(fact, sample);
            questions.ask(sample, dispatch -> one.facts.put(fact, one.variant(dispatch)));
        };
        if (!route.pattern.endsOpen() && !plain.path().equals("/")) {
            nearMiss.accept(
                    Fact.SLASH,
                    plain.at(plain.path().endsWith("/") ? plain.path().replaceFirst("/$", "") : plain.path() + "/"));
        }
        route.pattern.inOtherCase(plain.path()).ifPresent(path -> nearMiss.accept(Fact.CASE, plain.at(path)));
        List<Route> here = index.near(route.pattern).stream()
                .map(other -> other.route)
                .filter(other -> !other.isFallback() && other.pattern.matches(plain.path()))
                .toList();
        Stream.of("PATCH", "DELETE", "PUT", "POST", "GET")
                .filter(method -> !route.takes(method) && here.stream().noneMatch(other -> other.takes(method)))
                .findFirst()
                .ifPresent(method -> nearMiss.accept(Fact.METHOD, plain.by(method)));
        // Security rules and interceptors can depend on the method.
        Stream.concat(
                        Samples.METHODS.stream().filter(route::takes),
                        Stream.of("HEAD").filter(any -> route.takes("GET")))
                .filter(method -> !method.equals(plain.method()))
                .forEach(method -> questions.ask(
                        plain.by(method),
                        dispatch -> noteIfOther(one, Fact.variant("as " + method), plain.by(method), dispatch)));
    }

    private static void noteIfOther(Surveyed one, Fact fact, Sample sample, Dispatch dispatch) {
        if (one.gets(dispatch)) {
            one.variants.put(fact, sample);
            if (!one.variant(dispatch).equals(Value.same())) {
                one.facts.put(fact, one.variant(dispatch));
            }
        }
    }

    /** For each two routes that overlap, who gets the requests that both would take. */
    private void askContests(Questions questions) {
        Set<Surveyed> done = new HashSet<>();
        for (Surveyed one : routes) {
            done.add(one);
            for (Surveyed other : one.rivals) {
                if (!done.contains(other) && one.route.isFallback() == other.route.isFallback()) {
                    contested(one, other)
                            .forEach(sample -> questions.ask(sample, dispatch -> {
                                findings.noteTie(sample, dispatch);
                                noteLoss(one, other, sample, dispatch);
                                noteLoss(other, one, sample, dispatch);
                            }));
                }
            }
        }
    }

    private static List<Sample> contested(Surveyed one, Surveyed other) {
        UrlPattern ours = one.route.pattern;
        UrlPattern theirs = other.route.pattern;
        if (Samples.shared(one.route, other.route, "/").isEmpty()
                || ours.shared(theirs, List.of()).isEmpty()) {
            return List.of();
        }
        List<UrlPattern> third = (one.rivals.size() < other.rivals.size() ? one : other)
                .rivals.stream()
                        .map(rival -> rival.route.pattern)
                        .filter(pattern -> !pattern.covers(ours) && !pattern.covers(theirs))
                        .toList();
        String path = ours.shared(theirs, third)
                .or(() -> ours.shared(theirs, List.of()))
                .orElseThrow();
        return Samples.shared(one.route, other.route, path);
    }

    private static void noteLoss(Surveyed loser, Surveyed rival, Sample sample, Dispatch dispatch) {
        boolean lost = rival.gets(dispatch) || dispatch.tie().contains(loser.route.handler);
        if (lost && loser.won.isPresent() && !loser.route.isFallback()) {
            String fact = loser.variantName(sample, rival.route.pattern.covers(loser.route.pattern));
            loser.facts.put(
                    Fact.variant(fact.isEmpty() ? "at " + sample.target() : fact),
                    rival.gets(dispatch) ? new Value.GoesTo(dispatch.handler()) : dispatch.end());
        }
    }

    /** Where a scope holds only some of a route's paths, those may take another way. */
    private void askEdges() {
        Questions questions = new Questions(inspector, "full");
        for (Surveyed one : routes) {
            if (one.won.isPresent() && !(one.edges.isEmpty() && one.guards.isEmpty())) {
                List<UrlPattern> avoidable = one.avoidable();
                Stream.concat(one.edges.stream(), one.guards.stream())
                        .forEach(edge -> edge.shared(one.route.pattern, avoidable)
                                .ifPresent(path -> askEdge(one, edge, path, questions)));
            }
        }
        questions.settle();
    }

    private static void askEdge(Surveyed one, UrlPattern edge, String path, Questions questions) {
        Sample sample = one.won.orElseThrow().sample().at(path);
        Fact fact = Fact.variant("at " + Sample.encode(path));
        questions.ask(sample, dispatch -> {
            if (!dispatch.arrives() && !Findings.hasFolder(edge, dispatch)) {
                return;
            }
            if (one.edges.contains(edge)) {
                noteIfOther(one, fact, sample, dispatch);
            } else if (one.gets(dispatch)) {
                one.variants.put(fact, sample);
            }
        });
    }
}
