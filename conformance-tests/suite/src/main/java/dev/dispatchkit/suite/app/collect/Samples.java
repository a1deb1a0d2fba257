package dev.dispatchkit.suite.app.collect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.core.io.Glob;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes requests that meet the conditions of one route, or of two at once. */
final class Samples {
    /** The methods that a route for any method is asked with. */
    static final List<String> METHODS = List.of("GET", "POST", "PUT", "PATCH", "DELETE");

    private static final String ODD_TYPE = "application/x-dispatchkit";
    private static final String NONE = "";

    /** {@code name}, {@code !name}, {@code name=value} or {@code name!=value}. */
    private record Condition(String name, Optional<String> value, boolean negated) {
        static Condition parse(String text) {
            int equals = text.indexOf('=');
            if (equals < 0) {
                return new Condition(text.replaceFirst("^!", ""), Optional.empty(), text.startsWith("!"));
            }
            boolean negated = text.startsWith("!=", equals - 1);
            return new Condition(
                    text.substring(0, negated ? equals - 1 : equals), Optional.of(text.substring(equals + 1)), negated);
        }

        boolean holdsIn(Map<String, String> given) {
            return value.map(wanted -> wanted.equals(given.get(name))).orElse(given.containsKey(name)) != negated;
        }

        String opposite() {
            return value.map(wanted -> name + (negated ? "=" : "!=") + wanted).orElse((negated ? "" : "!") + name);
        }
    }

    private Samples() {}

    /** Requests for the route, the plainest first. The later ones avoid its rivals by method, type, parameter or header. */
    static Stream<Sample> of(Mapping route, String path, List<Mapping> rivals) {
        List<String> types = Stream.concat(concrete(route.consumes()), Stream.of(NONE, ODD_TYPE))
                .filter(type -> takes(route.consumes(), type.isEmpty() ? "application/octet-stream" : type))
                .toList();
        List<String> accepted = Stream.concat(concrete(route.produces()), Stream.of(NONE, ODD_TYPE))
                .filter(type -> type.isEmpty() ? route.produces().isEmpty() : takes(route.produces(), type))
                .toList();
        List<String> methods = route.method().equals(RouteKey.ANY_METHOD)
                ? Stream.concat(METHODS.stream(), Stream.of("PROPFIND")).toList()
                : List.of(route.method());
        return Stream.of(false, true)
                .flatMap(dodging -> methods.stream()
                        .flatMap(method -> types.stream()
                                .flatMap(type -> accepted.stream()
                                        .flatMap(accept -> make(
                                                method,
                                                path,
                                                dodging ? dodge(route, rivals, one -> one.params()) : route.params(),
                                                dodging ? dodge(route, rivals, one -> one.headers()) : route.headers(),
                                                Map.of(
                                                        "Content-Type",
                                                        type,
                                                        "Accept",
                                                        accept,
                                                        Protocol.API_VERSION_HEADER,
                                                        route.version().replace("+", "")))
                                                .stream()))))
                .distinct();
    }

    /** The route's own conditions, and the opposite of each negated one of its rivals, which a plain request would meet. */
    private static List<String> dodge(Mapping route, List<Mapping> rivals, Function<Mapping, List<String>> kind) {
        List<String> all = new ArrayList<>(kind.apply(route));
        rivals.stream()
                .flatMap(rival -> kind.apply(rival).stream())
                .map(Condition::parse)
                .filter(Condition::negated)
                .map(Condition::opposite)
                .filter(opposite -> values(both(all, List.of(opposite))).isPresent())
                .toList()
                .forEach(all::add);
        return all;
    }

    /** The requests at this path that both routes would take. None if their conditions exclude each other. */
    static List<Sample> shared(Mapping one, Mapping other, String path) {
        List<String> methods =
                one.method().equals(RouteKey.ANY_METHOD) && other.method().equals(RouteKey.ANY_METHOD)
                        ? List.of("GET")
                        : Stream.of(one.method(), other.method())
                                .filter(method ->
                                        !method.equals(RouteKey.ANY_METHOD) && one.takes(method) && other.takes(method))
                                .distinct()
                                .toList();
        Optional<String> type = Stream.concat(
                        concrete(both(one.consumes(), other.consumes())), Stream.of(NONE, ODD_TYPE))
                .filter(candidate -> Stream.of(one, other)
                        .allMatch(route ->
                                takes(route.consumes(), candidate.isEmpty() ? "application/octet-stream" : candidate)))
                .findFirst();
        Optional<String> version = Stream.of(one.version(), other.version())
                .map(named -> named.replace("+", ""))
                .filter(named -> Stream.of(one, other).allMatch(route -> takesVersion(route.version(), named)))
                .max(Comparator.naturalOrder());
        if (type.isEmpty() || version.isEmpty()) {
            return List.of();
        }
        boolean sameTypes = !one.produces().isEmpty() && one.produces().equals(other.produces());
        return methods.stream()
                .flatMap(method -> Stream.concat(
                                concrete(both(one.produces(), other.produces()))
                                        .filter(accept ->
                                                takes(one.produces(), accept) && takes(other.produces(), accept))
                                        .limit(1),
                                sameTypes ? Stream.<String>of() : Stream.of(NONE))
                        .flatMap(accept -> make(
                                method,
                                path,
                                both(one.params(), other.params()),
                                both(one.headers(), other.headers()),
                                Map.of(
                                        "Content-Type",
                                        type.get(),
                                        "Accept",
                                        accept,
                                        Protocol.API_VERSION_HEADER,
                                        version.get()))
                                .stream()))
                .toList();
    }

    private static boolean takesVersion(String condition, String version) {
        return condition.isEmpty()
                || condition.equals(version)
                || (condition.endsWith("+")
                        && !version.isEmpty()
                        && Arrays.compare(numbers(condition), numbers(version)) <= 0);
    }

    private static long[] numbers(String version) {
        return Pattern.compile("\\d{1,18}")
                .matcher(version)
                .results()
                .mapToLong(number -> Long.parseLong(number.group()))
                .toArray();
    }

    private static Optional<Sample> make(
            String method, String path, List<String> params, List<String> headers, Map<String, String> more) {
        return values(params)
                .flatMap(query -> values(headers).map(lines -> {
                    more.forEach((name, value) -> {
                        if (!value.isEmpty()) {
                            lines.put(name, value);
                        }
                    });
                    String text = query.entrySet().stream()
                            .map(pair -> URLEncoder.encode(pair.getKey(), UTF_8) + "="
                                    + URLEncoder.encode(pair.getValue(), UTF_8))
                            .collect(joining("&"));
                    return new Sample(method, path, text, lines.isEmpty() ? Map.of() : lines);
                }));
    }

    /** The fewest values that meet all the conditions, if any do. */
    private static Optional<Map<String, String>> values(List<String> texts) {
        List<Condition> conditions = texts.stream().map(Condition::parse).toList();
        Map<String, String> given = new TreeMap<>();
        for (Condition condition : conditions) {
            if (!condition.negated()) {
                given.merge(
                        condition.name(),
                        condition.value().orElse("any"),
                        (old, more) -> condition.value().orElse(old));
            }
        }
        return conditions.stream().allMatch(condition -> condition.holdsIn(given))
                ? Optional.of(given)
                : Optional.empty();
    }

    /** A type for each range that is not negated. */
    private static Stream<String> concrete(List<String> ranges) {
        return ranges.stream()
                .filter(range -> !range.startsWith("!"))
                .sorted(Comparator.comparing((String range) -> range.contains("*"))
                        .thenComparing(Comparator.naturalOrder()))
                .map(range -> range.startsWith("*/") ? ODD_TYPE : range.replace("*", "x-dispatchkit"));
    }

    private static boolean takes(List<String> ranges, String type) {
        return ranges.isEmpty()
                || ranges.stream()
                        .anyMatch(range -> includes(range.replaceFirst("^!", ""), type) != range.startsWith("!"));
    }

    private static boolean includes(String range, String type) {
        return new Glob(range.replaceFirst(";.*", "")).matches(type.replaceFirst(";.*", ""));
    }

    private static List<String> both(List<String> one, List<String> other) {
        return Stream.concat(one.stream(), other.stream()).toList();
    }
}
