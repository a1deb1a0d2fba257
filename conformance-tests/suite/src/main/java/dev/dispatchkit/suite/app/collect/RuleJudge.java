package dev.dispatchkit.suite.app.collect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.app.rules.Breaches;
import dev.dispatchkit.suite.app.rules.Demand;
import dev.dispatchkit.suite.app.rules.RouteRule;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.Seen;
import dev.dispatchkit.suite.app.send.Sent;
import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Text;
import dev.dispatchkit.suite.core.result.CaseResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Judges the team's rules on dry runs and real answers, for every route that a rule's pattern overlaps. */
public final class RuleJudge {
    private final DrySurvey survey;
    private final List<RouteEntry> entries;
    private final List<Sent> sent;

    /** @param entries in the order of {@link Survey#entries} */
    public RuleJudge(DrySurvey survey, List<RouteEntry> entries, List<Sent> sent) {
        this.survey = survey;
        this.entries = entries.subList(entries.size() - survey.survey.routes.size(), entries.size());
        this.sent = sent;
    }

    /** A route, with its requests that the rule covers. */
    private record Covered(Surveyed one, RouteEntry entry, List<Surveyed.Asked> requests) {}

    public List<CaseResult> cases(RouteRule rule) {
        Breaches breaches = new Breaches(rule);
        List<Covered> covered = covered(rule);
        Map<Surveyed, RouteAnswers> answers = new LinkedHashMap<>();
        covered.stream()
                .filter(route -> !route.requests.isEmpty())
                .forEach(route -> answers.put(route.one, survey.answers(route.one, route.requests.get(0))));
        Function<Covered, Supplier<Optional<String>>> judge = judge(rule, breaches, answers);
        List<Supplier<Optional<String>>> verdicts = covered.stream()
                .map(route -> route.requests.isEmpty()
                        ? (Supplier<Optional<String>>) () -> breaches.unjudged("no request is known to reach it")
                        : judge.apply(route))
                .toList();
        return breaches.orElse(
                IntStream.range(0, covered.size())
                        .mapToObj(i -> breaches.result(
                                covered.get(i).entry.title(), verdicts.get(i).get()))
                        .toList(),
                "matches no route");
    }

    private List<Covered> covered(RouteRule rule) {
        Questions questions = new Questions(survey.survey.inspector, "full");
        List<Covered> all = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            Surveyed one = survey.survey.routes.get(i);
            List<String> methods = methods(one, rule);
            Optional<String> shared = methods.isEmpty() || one.route.errorPage || one.neverWins()
                    ? Optional.empty()
                    : one.route.pattern.shared(
                            rule.pattern(),
                            Stream.concat(rule.excepted().stream(), one.avoidable().stream())
                                    .toList());
            if (shared.isPresent()) {
                Covered route = new Covered(one, entries.get(i), new ArrayList<>());
                all.add(route);
                one.plainest()
                        .ifPresent(plain -> samples(one, plain.sample(), shared.get(), methods, rule)
                                .forEach(sample -> questions.ask(sample, dispatch -> {
                                    boolean hasFiles = rule.pattern().covers(one.route.pattern)
                                            || dispatch.arrives()
                                            || Findings.hasFolder(rule.pattern(), dispatch);
                                    if (one.won.isEmpty() || (one.gets(dispatch) && hasFiles)) {
                                        route.requests.add(new Surveyed.Asked(sample, dispatch));
                                    }
                                })));
            }
        }
        questions.settle();
        // Static files take every path that no route does, a misspelt one too.
        all.removeIf(route -> route.requests.isEmpty() && route.one.won.isPresent());
        return all;
    }

    private static List<String> methods(Surveyed one, RouteRule rule) {
        return Stream.concat(
                        Stream.of(one.route.method), Stream.concat(Samples.METHODS.stream(), rule.methods().stream()))
                .distinct()
                .filter(method -> !method.equals(Title.ANY)
                        && rule.takes(method)
                        && (one.route.takes(method) || (method.equals("HEAD") && one.route.takes("GET"))))
                .filter(method -> method.equals("GET") || !(rule.demand() instanceof Demand.Revalidates))
                .toList();
    }

    private static Stream<Sample> samples(
            Surveyed one, Sample plain, String shared, List<String> methods, RouteRule rule) {
        Stream<String> within = one.variants.entrySet().stream()
                .filter(variant -> !variant.getKey().isNearMiss())
                .map(variant -> variant.getValue().path());
        return Stream.concat(Stream.of(rule.covers(methods.get(0), plain.path()) ? plain.path() : shared), within)
                .distinct()
                .filter(path -> rule.covers(methods.get(0), path))
                .flatMap(path -> methods.stream().map(method -> plain.at(path).by(method)));
    }

    /** It asks for each route's dry runs at once, and reads them later. */
    private Function<Covered, Supplier<Optional<String>>> judge(
            RouteRule rule, Breaches breaches, Map<Surveyed, RouteAnswers> answers) {
        Demand demand = rule.demand();
        if (demand instanceof Demand.Refuses || demand instanceof Demand.Admits) {
            Identity who = caller(
                    demand instanceof Demand.Refuses refuses ? refuses.caller() : ((Demand.Admits) demand).caller(),
                    rule);
            boolean admits = demand instanceof Demand.Admits;
            return route -> {
                Supplier<Optional<String>> plain =
                        admission(route, requireNonNull(answers.get(route.one)), who, admits, breaches);
                return () -> plain.get()
                        .or(() -> first(route.entry.facts().entrySet().stream()
                                .filter(line -> line.getKey().kind() == Fact.Kind.RESPELT
                                        && !admits
                                        && who.equals(Identity.ANONYMOUS)
                                        && line.getValue() instanceof Answer)
                                .map(line -> breaches.by(
                                        route.requests.get(0).sample() + " for " + line.getKey(), line.getValue()))));
            };
        }
        if (demand instanceof Demand.Passes passes) {
            return route -> passage(route, requireNonNull(answers.get(route.one)), passes.names(), breaches);
        }
        if (demand instanceof Demand.ErrorsAre errors) {
            DrySurvey.askAll(List.copyOf(answers.values()));
            return route -> () -> errors(route, requireNonNull(answers.get(route.one)), errors.type(), breaches);
        }
        return route -> () -> {
            Map<String, Value> real = real(route, rule);
            List<Map.Entry<String, Value>> whole = real.entrySet().stream()
                    .filter(one -> one.getValue() instanceof Answer answer && answer.status() == 200)
                    .toList();
            return real.isEmpty() && !route.one.route.isStatic()
                    ? breaches.unjudged("it has no real answer. Give --fetch, or a request for it in --requests")
                    : first((whole.isEmpty() ? real.entrySet() : whole)
                            .stream().map(one -> breaches.ofValidators(one.getKey(), one.getValue())));
        };
    }

    private Identity caller(String name, RouteRule rule) {
        Map<String, Identity> known = survey.identities.byName();
        return Optional.ofNullable(known.get(name))
                .orElseThrow(() -> new NoVerdictException(rule.place() + ": there is no caller '" + Text.clip(name, 60)
                        + "'. Give it with --as, --login or --role. There are: "
                        + Text.clip(
                                known.values().stream()
                                        .map(Identity::toString)
                                        .distinct()
                                        .collect(joining(", ")),
                                300)
                        + "."));
    }

    /** A HEAD, a trailing slash or another case must not open what the rule closes. */
    private static Supplier<Optional<String>> admission(
            Covered route, RouteAnswers answers, Identity who, boolean admits, Breaches breaches) {
        Map<Sample, Supplier<Seen>> asked = new LinkedHashMap<>();
        route.requests.forEach(one -> asked.put(one.sample(), answers.alone(one.sample(), who)));
        Map<Sample, Supplier<Seen>> near = new LinkedHashMap<>();
        route.one.variants.forEach((fact, sample) -> {
            if (!admits
                    && asked.containsKey(route.one.won.orElseThrow().sample())
                    && (sample.method().equals("HEAD")
                            || (fact.isNearMiss() && route.one.fact(fact) instanceof Value.Arrives))) {
                near.put(sample, answers.alone(sample, who));
            }
        });
        return () -> first(Stream.concat(
                        asked.entrySet().stream()
                                .filter(one -> !(admits
                                        ? isAdmitted(one.getValue().get(), route)
                                        : isRefused(one.getValue().get()))),
                        near.entrySet().stream()
                                .filter(one -> one.getValue().get().reaches()))
                .map(one -> breaches.by(
                        one.getKey() + " for " + who, one.getValue().get().answer())));
    }

    private static boolean isAdmitted(Seen seen, Covered route) {
        return route.one.route.isStatic() ? seen.gotThrough() : seen.answer().equals(Answer.REACHED);
    }

    private static boolean isRefused(Seen seen) {
        return seen.answer() instanceof Answer && !seen.gotThrough() && seen.status() < 500;
    }

    private Supplier<Optional<String>> passage(
            Covered route, RouteAnswers answers, List<String> names, Breaches breaches) {
        Map<Sample, Admission> asked = new LinkedHashMap<>();
        route.requests.forEach(one -> asked.put(
                one.sample(), new Admission(survey.identities, one.sample(), who -> answers.alone(one.sample(), who))));
        return () -> first(asked.entrySet().stream().map(one -> {
            Optional<List<String>> met = one.getValue()
                    .wayIn()
                    .filter(Seen::gotThrough)
                    .map(seen -> seen.trail().stream().filter(names::contains).toList());
            if (met.isEmpty()) {
                return breaches.unjudged("no dry run of " + one.getKey() + " gets through");
            }
            List<String> lacking =
                    names.stream().filter(name -> !met.get().contains(name)).toList();
            return met.get().equals(names)
                    ? Optional.<String>empty()
                    : breaches.broken(
                            one.getKey(),
                            lacking.isEmpty()
                                    ? "passes them in the order " + String.join(", ", met.get())
                                    : "does not pass " + String.join(", ", lacking));
        }));
    }

    /** An exception must give that type whatever its status, and any other error if it has a body. */
    private Optional<String> errors(Covered route, RouteAnswers answers, String type, Breaches breaches) {
        Sample sample = answers.sample;
        Stream<Optional<String>> dry = new TreeMap<>(answers.facts())
                .entrySet().stream().map(line -> {
                    Fact fact = line.getKey();
                    if (fact.isThrown()) {
                        return line.getValue() instanceof Answer answer
                                        && answer.type().equals(type)
                                ? Optional.<String>empty()
                                : breaches.by(sample + ", if its handler throws " + fact.name() + ",", line.getValue());
                    }
                    Object request = fact.equals(Fact.METHOD)
                            ? requireNonNull(route.one.variants.get(fact))
                            : sample + " " + fact;
                    boolean counts = fact.kind() == Fact.Kind.PLAIN
                            || List.of(Fact.METHOD, Fact.NO_CSRF, Fact.INSIDE).contains(fact);
                    return counts ? breaches.ofError(request, line.getValue(), type) : Optional.<String>empty();
                });
        return first(Stream.concat(
                dry,
                real(route, breaches.rule()).entrySet().stream()
                        .filter(one -> one.getValue() instanceof Answer)
                        .map(one -> breaches.ofError(one.getKey(), one.getValue(), type))));
    }

    /** The route's real answers, by their requests. */
    private Map<String, Value> real(Covered route, RouteRule rule) {
        Map<String, Value> all = new LinkedHashMap<>();
        route.entry.facts().forEach((fact, value) -> {
            if (fact.equals(Fact.FETCHED) || fact.kind() == Fact.Kind.FILE) {
                all.put(fact.equals(Fact.FETCHED) ? "its GET" : fact.toString(), value);
            }
        });
        sent.stream()
                .filter(one -> rule.covers(one.method(), one.path())
                        && (one.method().equals("GET") || !(rule.demand() instanceof Demand.Revalidates)))
                .filter(one -> route.one.route.takes(one.method())
                        && route.one.route.pattern.matches(one.path())
                        && route.one.avoidable().stream().noneMatch(rival -> rival.matches(one.path())))
                .forEach(one -> all.merge("the request " + one.title(), one.answer(), (earlier, later) -> earlier));
        return all;
    }

    private static Optional<String> first(Stream<Optional<String>> all) {
        return all.flatMap(Optional::stream).findFirst();
    }
}
