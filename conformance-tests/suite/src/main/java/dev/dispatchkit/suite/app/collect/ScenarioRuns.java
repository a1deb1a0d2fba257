package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.suite.app.send.DryRun;
import dev.dispatchkit.suite.app.send.DryRunResult;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.Observations;
import dev.dispatchkit.suite.app.snapshot.ByScenario;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.http.Request;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The dry runs of one route beyond its plainest request. {@link #queue} asks for them, and {@link #observed} reads their
 * results. The two steps are apart so that the dry runs of all routes go out together.
 */
final class ScenarioRuns {
    private static final String BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";

    /** A variant that is sent as each caller, and the simpler requests whose tables would make its own needless. */
    private record VariantRuns(CallerRuns runs, List<Scenario> simpler) {}

    private final RouteRequests requests;
    private final CallerRuns plain;
    private final Map<Scenario, Supplier<Optional<Observation>>> answers = new HashMap<>();
    private final Map<Scenario, VariantRuns> variants = new LinkedHashMap<>();

    private ScenarioRuns(RouteRequests requests, CallerRuns plain) {
        this.requests = requests;
        this.plain = plain;
    }

    /**
     * Queues the dry runs of all the routes step by step, since each step depends on the results of the one before.
     *
     * @param reachable is given each route whose handler some caller has reached
     */
    static <K> Map<K, Observed> observe(Map<K, RouteRequests> routes, Consumer<BindingRuns> reachable) {
        routes.values().forEach(RouteRequests::asRealCallers);
        Map<K, ScenarioRuns> all = new LinkedHashMap<>();
        routes.forEach((key, requests) -> {
            RouteRequests grouped = requests.grouped();
            all.put(key, new ScenarioRuns(grouped, grouped.plainAsEachCaller()));
        });
        CallerRuns.searchTogether(
                all.values().stream().map(route -> route.plain).toList());
        all.values().forEach(ScenarioRuns::queue);
        CallerRuns.searchTogether(all.values().stream()
                .filter(route -> route.requests.plan().callers().edition() == Edition.WHOLE)
                .flatMap(route -> route.variants.values().stream().map(VariantRuns::runs))
                .toList());
        Map<K, Observed> observed = new LinkedHashMap<>();
        all.forEach((key, route) -> observed.put(key, route.observed()));
        all.values().stream()
                .filter(route -> !route.requests.asksForMissingPath() && !route.plain.isFlaky())
                .forEach(route -> route.plain
                        .firstThrough()
                        .filter(result -> result.answer().reachesHandler())
                        .ifPresent(result -> reachable.accept(new BindingRuns(route.requests, result.who()))));
        return observed;
    }

    private void queue() {
        if (plain.isFlaky()) {
            return;
        }
        Sample sample = requests.sample();
        DryRunResult anonymous = plain.decisionFor(Identity.ANONYMOUS, false).result();
        Optional<DryRunResult> through = plain.firstThrough();
        requests.route().ifPresent(this::queueVariants);
        if (requests.asksForMissingPath()) {
            queueMissingPath(anonymous, through);
            return;
        }
        if (sample.method().equals("GET")
                && !anonymous.answer().reachesHandler()
                && !sample.headers().containsKey("Accept")) {
            recordUnlessLike(
                    Scenario.IN_BROWSER,
                    requests.shared(Scenario.IN_BROWSER, sample.with("Accept", BROWSER), anonymous.who()),
                    anonymous.answer());
        }
        if (!anonymous.gotThrough()) {
            queuePathVariants(anonymous.who());
        }
        MappedRoute route = requests.route().orElseThrow();
        CorsRuns.queue(requests, route.key(), anonymous.who().workarounds().https(), through.map(DryRunResult::who))
                .forEach(this::record);
        through.filter(result -> result.answer().reachesHandler()).ifPresent(result -> queueBehindLogin(route, result));
    }

    private void queueMissingPath(DryRunResult anonymous, Optional<DryRunResult> through) {
        Sample inBrowser = requests.sample().with("Accept", BROWSER);
        if (inBrowser.method().equals("GET")) {
            record(Scenario.IN_BROWSER, requests.own(inBrowser, anonymous.who()));
        }
        if (!anonymous.gotThrough() && through.isPresent()) {
            record(Scenario.PAST_LOGIN, through::get);
            record(
                    Scenario.PAST_LOGIN_IN_BROWSER,
                    requests.own(inBrowser, through.get().who()));
        }
    }

    /** A login that reads the path as it was sent misses spellings that the container and the framework take as equal. */
    private void queuePathVariants(Identity anonymous) {
        Request request = requests.sample().request();
        String path = request.target();
        String encoded = Pattern.compile("(?<=^/)[A-Za-z]")
                .matcher(path)
                .replaceFirst(
                        letter -> String.format("%%%02X", (int) letter.group().charAt(0)));
        Map<String, String> targets = new TreeMap<>(Map.of(
                "a doubled slash",
                "/" + path,
                "a path parameter",
                path.replaceFirst("(?<=.)(?=[/?]|$)", ";a"),
                "an encoded letter",
                encoded));
        String handler = requests.route().orElseThrow().mapping().handler();
        targets.forEach((name, target) -> {
            Scenario scenario = new Scenario(Scenario.Kind.PATH_VARIANT, name);
            Supplier<DryRunResult> run = requests.shared(
                    List.of(scenario, anonymous), () -> DryRun.of(request.at(target), handler, anonymous));
            answers.put(scenario, () -> {
                Observation answer = run.get().answer();
                return answer.reachesHandler()
                        ? Optional.of(Observation.Reached.ALLOWED)
                        : Optional.of(answer).filter(Observation.Flaky.RATE_LIMIT::equals);
            });
        });
    }

    /** A security rule may be for one method, for some of the route's paths, or for both. */
    private void queueVariants(MappedRoute route) {
        Sample sample = requests.sample();
        List<Variant> otherMethods = route.variants().values().stream()
                .filter(one ->
                        !one.scenario().isNearMiss() && one.sample().path().equals(sample.path()))
                .toList();
        for (Variant variant : route.variants().values()) {
            if (otherMethods.contains(variant) || (variant.scenario().isNearMiss() && variant.reachesHandler())) {
                CallerRuns runs =
                        CallerRuns.queue(requests.plan().callers(), variant.sample(), who -> sharedRun(variant, who));
                variants.put(variant.scenario(), new VariantRuns(runs, List.of()));
            } else if (!variant.scenario().isNearMiss()) {
                queueOtherPath(variant, otherMethods);
            }
        }
    }

    private void queueOtherPath(Variant variant, List<Variant> otherMethods) {
        Sample atPath = requests.sample().at(variant.sample().path());
        variants.put(variant.scenario(), new VariantRuns(requests.asEachCaller(atPath), List.of()));
        for (Variant method : otherMethods) {
            Sample both = atPath.by(method.sample().method());
            if (!both.isSafe()) {
                variants.put(
                        Scenario.variant(method.scenario().name() + " "
                                + variant.scenario().name()),
                        new VariantRuns(requests.asEachCaller(both), List.of(variant.scenario(), method.scenario())));
            }
        }
    }

    private Supplier<DryRunResult> sharedRun(Variant variant, Identity who) {
        return requests.shared(List.of(variant.scenario(), variant.destination()), variant.sample(), who);
    }

    private void queueBehindLogin(MappedRoute route, DryRunResult through) {
        // An interceptor may take the handler's model for granted, and then fails behind the stub.
        boolean failed = through.status() >= 500;
        answers.put(Scenario.ADDED_HEADERS, () -> headerValues(Observations.headerNames(through.headers()), failed));
        answers.put(Scenario.DEFAULT_CACHING, () -> headerValues(Observations.cacheControl(through.headers()), failed));
        if (through.trail().contains("CsrfFilter")) {
            queueWithoutCsrfToken(route, through.who());
        }
        route.variants().values().stream()
                .filter(variant -> variant.scenario().isNearMiss())
                .forEach(variant -> record(variant.scenario(), sharedRun(variant, through.who())));
        Mapping mapping = route.mapping();
        if (mapping.is(MappingDescriptor.Kind.SERVLET)
                || mapping.is(MappingDescriptor.Kind.RESOURCE)
                || (mapping.listed().own() && !requests.plain().exceptions().isEmpty())) {
            queueExceptions(mapping, through.who());
        }
    }

    private static Optional<Observation> headerValues(List<String> values, boolean failed) {
        if (failed) {
            return Optional.of(Observation.Flaky.NEEDS_MODEL);
        }
        return values.isEmpty() ? Optional.empty() : Optional.of(new Observation.HeaderValues(values));
    }

    /** A route that takes any method is tried with POST, and other callers may be admitted to that than to its GET. */
    private void queueWithoutCsrfToken(MappedRoute route, Identity admitted) {
        Sample sample = requests.sample();
        Optional<Sample> unsafe = Stream.concat(
                        Stream.of(sample), route.variants().values().stream().map(Variant::sample))
                .filter(one -> !one.isSafe()
                        && route.mapping().takes(one.method())
                        && one.path().equals(sample.path()))
                .min(Comparator.comparing(one -> !one.method().equals("POST")));
        if (unsafe.isEmpty()) {
            return;
        }
        Optional<Identity> who = unsafe.get().equals(sample)
                ? Optional.of(admitted)
                : requests.asEachCaller(unsafe.get())
                        .firstThrough()
                        .filter(result -> result.answer().reachesHandler())
                        .map(DryRunResult::who);
        who.ifPresent(one -> recordUnlessLike(
                Scenario.WITHOUT_CSRF_TOKEN,
                requests.plan().runs().ask(requests.dryRun(unsafe.get(), one).withoutCsrfToken()),
                Observation.Reached.ALLOWED));
    }

    /**
     * Routes share these dry runs unless an advice could tell them apart: by the controller, the start of the path, the
     * method, or whether a page was wanted.
     */
    private void queueExceptions(Mapping mapping, Identity who) {
        DryRunPlan plan = requests.plan();
        Dispatch lookup = requests.plain();
        Sample sample = requests.sample();
        String place = plan.isLarge()
                ? ""
                : lookup.reply().controller() + " " + sample.path().split("/", 3)[1];
        Object alike = plan.token(List.of(
                lookup.pipeline(),
                lookup.exceptions(),
                lookup.reply().returns(),
                sample.isSafe(),
                sample.headers().getOrDefault("Accept", ""),
                who,
                mapping.is(MappingDescriptor.Kind.SERVLET) ? mapping.handler() : place));
        BiConsumer<String, Scenario> throwing = (type, scenario) -> record(
                scenario,
                plan.runs()
                        .ask(
                                List.of(alike, type),
                                () -> requests.dryRun(sample, who).throwing(type)));
        throwing.accept(RuntimeException.class.getName(), Scenario.UNEXPECTED_EXCEPTION);
        plan.exceptions().forEach(throwing);
    }

    private void record(Scenario scenario, Supplier<DryRunResult> run) {
        recordUnlessLike(scenario, run, DryRunResult.NOT_THROWN);
    }

    private void recordUnlessLike(Scenario scenario, Supplier<DryRunResult> run, Observation usual) {
        answers.put(
                scenario,
                () -> Optional.of(withoutHandlerChecks(run.get().answer()))
                        .filter(answer -> !answer.isLike(withoutHandlerChecks(usual))));
    }

    /** That the handler has checks of its own is recorded once, in the table of callers. */
    private static Observation withoutHandlerChecks(Observation answer) {
        return answer instanceof Observation.Reached reached
                ? new Observation.Reached(Observation.Reached.Extent.HANDLER, reached.cors())
                : answer;
    }

    private Observed observed() {
        CallerTable callers = plain.table();
        Map<Scenario, Observation> single = new HashMap<>();
        answers.forEach((scenario, answer) -> answer.get().ifPresent(known -> single.put(scenario, known)));
        // A variant is recorded only if some caller gets another answer than for each simpler request.
        Map<Scenario, CallerTable> tables = new HashMap<>();
        variants.forEach((scenario, variant) -> {
            CallerTable table = variant.runs().table();
            Stream<CallerTable> simpler = variant.simpler().stream().map(one -> tables.getOrDefault(one, callers));
            if (Stream.concat(Stream.of(callers), simpler).noneMatch(other -> admitAlike(table, other))) {
                tables.put(scenario, table);
            }
        });
        return new Observed(callers, ByScenario.of(single), ByScenario.of(tables));
    }

    private static boolean admitAlike(CallerTable one, CallerTable other) {
        if (one.behind().isPresent()
                && other.behind().isPresent()
                && !admitAlike(
                        one.behind().get().callers(), other.behind().get().callers())) {
            return false;
        }
        return one.callersWith(other).stream()
                .allMatch(caller -> one.answerFor(caller)
                        .map(ScenarioRuns::admission)
                        .equals(other.answerFor(caller).map(ScenarioRuns::admission)));
    }

    /** What an answer says of who gets in. The answer to a HEAD has no media type, for example, and that is no news. */
    private static Object admission(Observation answer) {
        if (answer instanceof Observation.Answer sent) {
            return List.of(sent.status(), sent.location());
        }
        if (answer instanceof Observation.Diverted diverted) {
            return diverted.goesTo();
        }
        return answer instanceof Observation.Reached reached ? reached.reaches() : answer;
    }
}
