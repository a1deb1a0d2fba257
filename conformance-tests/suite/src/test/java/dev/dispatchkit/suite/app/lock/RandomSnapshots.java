package dev.dispatchkit.suite.app.lock;

import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.inspector.protocol.Declaration;
import dev.dispatchkit.inspector.protocol.Limit;
import dev.dispatchkit.inspector.protocol.Place;
import dev.dispatchkit.inspector.protocol.WireType;
import dev.dispatchkit.suite.app.snapshot.Annotations;
import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.ByScenario;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.CorsGrant;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Details;
import dev.dispatchkit.suite.app.snapshot.Field;
import dev.dispatchkit.suite.app.snapshot.Input;
import dev.dispatchkit.suite.app.snapshot.Mistake;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Obstacle;
import dev.dispatchkit.suite.app.snapshot.Output;
import dev.dispatchkit.suite.app.snapshot.Pipeline;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.app.snapshot.Shape;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes snapshots of any shape from a seed, with the texts that are most likely to upset YAML. */
final class RandomSnapshots {
    private static final List<String> AWKWARD = List.of(
            "null",
            "~",
            "true",
            "no",
            "On",
            "007",
            "1.0",
            "1e3",
            "0x1F",
            "-",
            "- a",
            "a: b",
            "a #b",
            "#",
            "*",
            "*a",
            "&a",
            "!a",
            "<<",
            "=",
            "{id}",
            "[a, b]",
            "a, b",
            "'",
            "\"",
            "\\",
            "%",
            "@Secured(\"A\")",
            "|",
            ">",
            "?",
            " a",
            "a ",
            "a  b",
            "a\nb",
            "\t",
            "\u0085",
            "\u2028",
            "\ufeff",
            "caf\u00e9",
            "\ud83d\ude00",
            "---",
            "...",
            "=======",
            "allowed",
            "2001-02-03",
            "12:30",
            "format: 9",
            "x".repeat(1500));

    private final Random random;

    RandomSnapshots(long seed) {
        random = new Random(seed);
    }

    Snapshot snapshot() {
        Map<RouteKey, Route> routes = new HashMap<>();
        maybe(this::route).ifPresent(route -> routes.put(RouteKey.UNKNOWN_PATH, route));
        several(this::route).forEach(route -> routes.put(RouteKey.request(text()), route));
        several(this::route).forEach(route -> routes.put(key().firstFreeAmong(routes.keySet()), route));
        Map<String, String> stack = new HashMap<>();
        texts().forEach(name -> stack.put(name, text()));
        Coverage coverage = new Coverage(
                several(() -> oneOf(Coverage.Source.values())), texts(), texts(), texts(), texts(), texts(), texts());
        return Snapshot.abridged(
                coverage,
                new Application(
                        textOrNone(),
                        stack,
                        texts(),
                        texts(),
                        maybe(() -> random.nextInt(128)),
                        texts(),
                        Map.of(Declaration.Kind.FILTER_ENDPOINT, Map.of("POST /login", stack)),
                        textOrNone()),
                routes);
    }

    RouteKey key() {
        return RouteKey.route(
                oneOf("GET", "POST", "ANY"),
                oneOf("/", "/a", "/a/{id:\\d+}", "/**", "/a:b", "/#", "/" + random.nextInt(100)),
                oneOf("", "", "params a=b, !c", "consumes */*", "if a: #b"));
    }

    Route route() {
        return new Route(
                textOrNone(),
                maybe(this::destination),
                textOrNone(),
                random.nextBoolean() ? callers() : CallerTable.EMPTY,
                pipeline(),
                random.nextBoolean() ? shape() : Shape.EMPTY,
                byScenario(this::observation),
                byScenario(this::callers),
                byScenario(this::destination),
                texts());
    }

    private Shape shape() {
        Supplier<Field> field = () -> new Field(oneOf(WireType.values()), textOrNone(), texts());
        Supplier<Output> output = () -> new Output(
                maybe(() -> 200),
                textOrNone(),
                oneOf(Output.Body.values()),
                mapOf(this::text, field),
                maybe(() -> 4),
                textOrNone());
        return new Shape(
                mapOf(() -> oneOf(Place.values()), () -> mapOf(this::text, this::input)),
                textOrNone(),
                maybe(() -> 400),
                textOrNone(),
                maybe(output),
                mapOf(this::text, field),
                texts());
    }

    private Input input() {
        return new Input(
                oneOf(WireType.values()),
                random.nextBoolean(),
                maybe(this::textOrNone),
                textOrNone(),
                texts(),
                mapOf(() -> oneOf(Limit.values()), () -> oneOf("0", "-1.5", "200")),
                texts(),
                texts(),
                random.nextBoolean(),
                mapOf(() -> oneOf(Mistake.values()), () -> 400));
    }

    private <K, V> Map<K, V> mapOf(Supplier<K> key, Supplier<V> value) {
        Map<K, V> map = new HashMap<>();
        several(key).forEach(one -> map.put(one, value.get()));
        return map;
    }

    private CallerTable callers() {
        SortedMap<Caller, Observation> answers = new TreeMap<>(Map.of(Caller.ANONYMOUS, observation()));
        several(() -> oneOf(
                        Caller.ANY_USER,
                        Caller.EVERY_ROLE,
                        Caller.ONE_FACTOR,
                        Caller.role(text()),
                        Caller.role("ROLE_" + text()),
                        Caller.named(oneOf("clerk", "null", "no"))))
                .forEach(caller -> answers.put(caller, observation()));
        Obstacle obstacle = new Obstacle(text(), oneOf(Obstacle.Means.values()));
        return new CallerTable(
                answers,
                random.nextInt(4) == 0 ? Optional.of(new CallerTable.Behind(obstacle, callers())) : Optional.empty());
    }

    private Pipeline pipeline() {
        Optional<AccessRule> access =
                maybe(() -> new AccessRule(oneOf(AccessRule.Level.values()), texts(), textOrNone()));
        return random.nextInt(4) == 0
                ? Pipeline.EMPTY
                : new Pipeline(access, new Annotations(texts(), texts()), texts(), texts(), texts(), textOrNone());
    }

    private Observation observation() {
        return switch (random.nextInt(8)) {
            case 0 -> new Observation.Reached(oneOf(Observation.Reached.Extent.values()), maybe(this::grant));
            case 1 -> new Observation.Diverted(text(), textOrNone());
            case 2 ->
                new Observation.HeaderValues(
                        Stream.concat(Stream.of(text()), texts().stream()).toList());
            case 3 -> new Observation.NotObserved(text());
            case 4 -> new Observation.Flaky(oneOf(Observation.Flaky.Cause.values()));
            case 5 -> Observation.NoMatch.INSTANCE;
            default ->
                new Observation.Answer(
                        100 + random.nextInt(900), textOrNone(), textOrNone(), textOrNone(), details(), textOrNone());
        };
    }

    private Details details() {
        Supplier<Details.Validator> validator = () -> oneOf(Details.Validator.values());
        return random.nextBoolean()
                ? Details.NONE
                : new Details(
                        maybe(validator),
                        maybe(validator),
                        texts(),
                        texts(),
                        texts(),
                        maybe(this::grant),
                        texts(),
                        texts());
    }

    private CorsGrant grant() {
        return new CorsGrant(textOrNone(), texts(), texts(), texts(), random.nextBoolean());
    }

    private Destination destination() {
        return switch (random.nextInt(6)) {
            case 0 -> new Destination.OwnHandler(maybe(this::pipeline));
            case 1 -> new Destination.Handler(text());
            case 2 -> new Destination.Rejected(400 + random.nextInt(200), texts(), textOrNone());
            case 3 -> new Destination.Resolved(textOrNone(), text());
            case 4 -> new Destination.Unknown(textOrNone());
            default -> Destination.NO_MATCH;
        };
    }

    private <V> ByScenario<V> byScenario(Supplier<V> values) {
        Map<Scenario, V> entries = new HashMap<>();
        for (V value : several(values)) {
            Scenario.Kind kind = oneOf(Scenario.Kind.values());
            entries.put(new Scenario(kind, kind.isNamed() ? text() : ""), value);
        }
        return ByScenario.of(entries);
    }

    private String text() {
        String first = AWKWARD.get(random.nextInt(AWKWARD.size()));
        return random.nextInt(3) == 0 ? first + text() : first;
    }

    private String textOrNone() {
        return maybe(this::text).orElse("");
    }

    private List<String> texts() {
        return several(this::text);
    }

    private <T> List<T> several(Supplier<T> item) {
        return Stream.generate(item).limit(random.nextInt(4)).toList();
    }

    private <T> Optional<T> maybe(Supplier<T> item) {
        return random.nextBoolean() ? Optional.of(item.get()) : Optional.empty();
    }

    @SafeVarargs
    private <T> T oneOf(T... items) {
        return items[random.nextInt(items.length)];
    }
}
