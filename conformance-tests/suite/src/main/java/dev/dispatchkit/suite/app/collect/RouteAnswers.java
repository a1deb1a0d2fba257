package dev.dispatchkit.suite.app.collect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.app.send.DryRun;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.Seen;
import dev.dispatchkit.suite.app.send.Shapes;
import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.http.Request;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The dry runs of one route, or of an unknown path. They are asked for step by step, so that each step of all routes is sent together. */
final class RouteAnswers {
    private static final String BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";
    private static final String FOREIGN = "https://foreign.example";

    final Sample sample;

    private final DrySurvey survey;
    private final Optional<Surveyed> surveyed;
    private final Optional<Dispatch> reading;
    private final boolean missing;
    private final List<Supplier<Seen>> own;
    private final List<Consumer<Map<Fact, Value>>> readers = new ArrayList<>();
    private Object group = "";
    private @Nullable Admission admission;

    RouteAnswers(DrySurvey survey, Optional<Surveyed> surveyed, Sample plain, Optional<Dispatch> reading) {
        this.survey = survey;
        this.surveyed = surveyed;
        this.reading = reading;
        missing = surveyed.map(one -> one.route.isStatic()).orElse(true);
        sample = missing ? plain.with("Accept", "application/json") : plain;
        own = survey.identities.real(sample).stream()
                .map(who -> alone(sample, who))
                .toList();
    }

    private DryRun dryRun(Sample asked, Identity who) {
        return DryRun.of(asked.request(), surveyed.map(one -> one.route.handler).orElse(""), who);
    }

    Supplier<Seen> alone(Sample asked, Identity who) {
        return survey.runs.ask(dryRun(asked, who));
    }

    /** In a large application, the routes that are alike in all else share it. */
    private Supplier<Seen> shared(Object what, Sample asked, Identity who) {
        return survey.isLarge() && !missing
                ? survey.runs.ask(List.of(group, what, who), () -> dryRun(asked, who))
                : alone(asked, who);
    }

    void askCallers() {
        group = survey.number(List.of(
                sample.method(),
                sample.headers(),
                reading.map(Dispatch::facts),
                reading.map(one -> one.hints().annotations()),
                own.stream().map(one -> one.get().answer()).toList()));
        admission = new Admission(
                survey.identities,
                sample,
                who -> who.caller().isMadeUp() || !who.skipped().isEmpty()
                        ? shared(Fact.PLAIN, sample, who)
                        : alone(sample, who));
    }

    Admission admission() {
        return requireNonNull(admission);
    }

    void askRest() {
        if (!admission().isSteady()) {
            return;
        }
        Seen anonymous = own.get(0).get();
        if (sample.method().equals("GET")
                && (missing || (!anonymous.reaches() && !sample.headers().containsKey("Accept")))) {
            noteUnlessLike(
                    Fact.BROWSER,
                    shared(Fact.BROWSER, sample.with("Accept", BROWSER), Identity.ANONYMOUS),
                    missing ? Value.none() : anonymous.answer());
        }
        if (!missing && !anonymous.gotThrough()) {
            askRespelt();
        }
        surveyed.ifPresent(this::askVariants);
        Optional<Seen> wayIn = admission().wayIn();
        if (!missing) {
            askOrigins(wayIn);
            wayIn.ifPresent(this::askInside);
        } else if (!anonymous.gotThrough() && wayIn.isPresent()) {
            note(Fact.INSIDE, wayIn::get);
            note(
                    Fact.INSIDE_BROWSER,
                    alone(sample.with("Accept", BROWSER), wayIn.get().who()));
        }
    }

    /** A login that reads the path as it was sent misses what the container and the framework take for the same. */
    private void askRespelt() {
        Request plain = sample.request();
        String path = plain.target();
        Map.of(
                        "a doubled slash",
                        "/" + path,
                        "a path parameter",
                        path.replaceFirst("(?<=.)(?=[/?]|$)", ";a"),
                        "an encoded letter",
                        Pattern.compile("(?<=^/)[A-Za-z]")
                                .matcher(path)
                                .replaceFirst(letter -> String.format(
                                        "%%%02X", (int) letter.group().charAt(0))))
                .forEach((name, target) -> {
                    Fact fact = new Fact(Fact.Kind.RESPELT, name);
                    DryRun run = DryRun.of(
                            new Request(plain.method(), target, plain.headers(), plain.body()),
                            surveyed.orElseThrow().route.handler,
                            Identity.ANONYMOUS);
                    Supplier<Seen> seen = survey.runs.ask(survey.isLarge() ? List.of(group, fact) : run, () -> run);
                    readers.add(facts -> facts.put(
                            fact,
                            seen.get().reaches()
                                    ? Answer.REACHED
                                    : seen.get().answer() instanceof Value.Unsteady unsteady
                                                    && unsteady == Value.Unsteady.LIMITED
                                            ? unsteady
                                            : Value.none()));
                });
    }

    private void note(Fact fact, Supplier<Seen> seen) {
        noteUnlessLike(fact, seen, Value.none());
    }

    private void noteUnlessLike(Fact fact, Supplier<Seen> seen, Value usual) {
        readers.add(facts -> {
            Value answer = decided(seen.get().answer());
            if (!decided(usual).isLike(answer)) {
                facts.put(fact, answer);
            }
        });
    }

    /** That a check follows at the handler is said once, in the callers' lines. */
    private static Value decided(Value value) {
        return value instanceof Answer answer && answer.reaches() ? Answer.REACHED.with(answer.marks()) : value;
    }

    /** A rule may be for one method, for some of the route's paths, or for both. */
    private void askVariants(Surveyed one) {
        List<Fact> methods = one.variants.keySet().stream()
                .filter(fact -> !fact.isNearMiss() && variant(fact).path().equals(sample.path()))
                .toList();
        one.variants.forEach((fact, variant) -> {
            if (methods.contains(fact)) {
                noteIfOther(fact, variant, who -> shared(List.of(fact, one.fact(fact)), variant, who));
            } else if (!fact.isNearMiss()) {
                Sample within = sample.at(variant.path());
                noteIfOther(fact, within, who -> alone(within, who));
                for (Fact other : methods) {
                    Sample both = within.by(variant(other).method());
                    if (!both.isSafe()) {
                        noteIfOther(Fact.variant(other + " " + fact), both, who -> alone(both, who), fact, other);
                    }
                }
            } else if (one.fact(fact) instanceof Value.Arrives) {
                noteIfOther(fact, variant, who -> shared(List.of(fact, one.fact(fact)), variant, who));
            }
        });
    }

    private Sample variant(Fact fact) {
        return requireNonNull(surveyed.orElseThrow().variants.get(fact));
    }

    /** It gets lines of its own only where some caller fares otherwise than with each simpler request. */
    private void noteIfOther(Fact request, Sample asked, Function<Identity, Supplier<Seen>> ask, Fact... simpler) {
        Admission other = new Admission(survey.identities, asked, ask);
        readers.add(facts -> {
            CallerTable table = other.table();
            if (Stream.concat(Stream.of(Fact.PLAIN), Stream.of(simpler))
                    .noneMatch(fact -> faresAlike(table, CallerTable.in(facts, fact)))) {
                table.addTo(facts, request);
            }
        });
    }

    private static boolean faresAlike(CallerTable one, CallerTable other) {
        return one.callersWith(other).stream().allMatch(caller -> faresAlike(one.get(caller), other.get(caller)));
    }

    private static boolean faresAlike(Value one, Value other) {
        if (one instanceof Answer ours && other instanceof Answer theirs) {
            return ours.end() == theirs.end()
                    && ours.status() == theirs.status()
                    && ours.place().equals(theirs.place());
        }
        return one.isLike(other);
    }

    private void askInside(Seen wayIn) {
        Surveyed one = surveyed.orElseThrow();
        Identity who = wayIn.who();
        if (!wayIn.reaches()) {
            return;
        }
        readers.add(facts -> {
            // An interceptor may take a handler's model for granted.
            boolean whole = wayIn.status() < 500;
            facts.put(Fact.HEADERS, whole ? Value.of(Shapes.names(wayIn.headers())) : Value.Unsteady.NO_MODEL);
            facts.put(Fact.CACHING, whole ? new Value.Text(Shapes.caching(wayIn.headers())) : Value.Unsteady.NO_MODEL);
        });
        Stream.concat(Stream.of(sample), one.variants.values().stream())
                .filter(asked -> !asked.isSafe()
                        && one.route.takes(asked.method())
                        && asked.path().equals(sample.path()))
                .min(Comparator.comparing(asked -> !asked.method().equals("POST")))
                .filter(any -> wayIn.trail().contains("CsrfFilter"))
                .ifPresent(asked -> askWithoutCsrfToken(asked, who));
        one.variants.forEach((fact, variant) -> {
            if (fact.isNearMiss()) {
                note(fact, shared(List.of(fact, one.fact(fact)), variant, who));
            }
        });
        if (one.route.isServlet()
                || one.route.isResource()
                || (one.route.own
                        && reading.filter(
                                        known -> known.facts().keySet().stream().anyMatch(Fact::isThrown))
                                .isPresent())) {
            askExceptions(one.route, who);
        }
    }

    /** Where the route takes any method, this one may be for other callers than its plainest. */
    private void askWithoutCsrfToken(Sample asked, Identity plain) {
        Optional<Identity> who = asked.equals(sample)
                ? Optional.of(plain)
                : new Admission(survey.identities, asked, one -> alone(asked, one))
                        .wayIn()
                        .filter(Seen::reaches)
                        .map(Seen::who);
        who.ifPresent(one ->
                noteUnlessLike(Fact.NO_CSRF, survey.runs.ask(dryRun(asked, one).withoutCsrfToken()), Answer.REACHED));
    }

    /** An advice may go by the controller, the start of the path, the method, or whether a page was wanted. */
    private void askExceptions(Route route, Identity who) {
        Dispatch known = reading.orElseThrow();
        Object alike = survey.number(List.of(
                known.facts(),
                known.hints().returns(),
                sample.isSafe(),
                sample.headers().getOrDefault("Accept", ""),
                who,
                route.isServlet()
                        ? route.handler
                        : survey.isLarge()
                                ? ""
                                : known.hints().controller() + " "
                                        + sample.path().split("/", 3)[1]));
        Function<String, Supplier<Seen>> throwing = type ->
                survey.runs.ask(List.of(alike, type), () -> dryRun(sample, who).throwing(type));
        Supplier<Seen> unforeseen = throwing.apply(RuntimeException.class.getName());
        note(Fact.UNFORESEEN, unforeseen);
        survey.exceptions.forEach((type, name) -> {
            Supplier<Seen> thrown = throwing.apply(type);
            readers.add(facts -> facts.put(
                    Fact.thrown(name),
                    route.isServlet()
                                    && thrown.get()
                                            .answer()
                                            .isLike(unforeseen.get().answer())
                            ? Value.none()
                            : thrown.get().answer()));
        });
    }

    /** A foreign one, each that the grant names, and each that the lock does. */
    private void askOrigins(Optional<Seen> wayIn) {
        Set<String> origins =
                new TreeSet<>(survey.lockedOrigins(surveyed.orElseThrow().route.title()));
        reading.stream()
                .flatMap(known -> known.hints().origins().stream())
                .filter(origin -> origin.matches("[!-~]{2,}"))
                .map(origin -> origin.replaceFirst(":\\[(\\d*).*]$", ":$1")
                        .replaceFirst(":\\*?$", ":8000")
                        .replaceFirst("^\\*://", "https://")
                        .replace("*", "any"))
                .forEach(origins::add);
        origins.add(FOREIGN);
        String headers = reading.stream()
                .flatMap(known -> known.hints().corsHeaders().stream())
                .map(name -> name.equals("*") ? "X-Any" : name)
                .filter(name -> name.matches("[!-~]+"))
                .collect(joining(", "));
        for (String origin : origins) {
            String name = origin.equals(FOREIGN) ? Fact.FOREIGN_ORIGIN.name() : origin;
            Sample preflight = new Sample("OPTIONS", sample.path(), sample.query(), Map.of("Origin", origin))
                    .with("Access-Control-Request-Method", sample.method());
            Fact asking = new Fact(Fact.Kind.PREFLIGHT, name);
            note(
                    asking,
                    shared(
                            asking,
                            headers.isEmpty() ? preflight : preflight.with("Access-Control-Request-Headers", headers),
                            Identity.ANONYMOUS));
            Fact from = new Fact(Fact.Kind.ORIGIN, name);
            wayIn.ifPresent(way -> note(from, shared(from, sample.with("Origin", origin), way.who())));
        }
    }

    Map<Fact, Value> facts() {
        Map<Fact, Value> facts = new HashMap<>();
        admission().table().addTo(facts, Fact.PLAIN);
        readers.forEach(reader -> reader.accept(facts));
        facts.values().removeIf(Value::isNone);
        return facts;
    }
}
