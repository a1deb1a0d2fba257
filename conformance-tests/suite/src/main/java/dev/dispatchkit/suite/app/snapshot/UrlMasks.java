package dev.dispatchkit.suite.app.snapshot;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.core.text.PathSecrets;
import dev.dispatchkit.suite.core.text.QuerySecrets;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Keeps secrets and personal data out of the URLs that a snapshot holds: the targets of redirects, and the titles of
 * the team's own requests. A lock of an earlier format is masked in the same way when it is read.
 */
public final class UrlMasks {
    private static final String ID = "{id}";
    private static final Pattern TITLE = Pattern.compile("(?s)(\\S+ )([^\\s?#]*)(\\S*)(.*)");

    /** The segments of each route's pattern. */
    private final List<List<String>> patterns;

    /** A redirect to one of these routes also loses the values of that route's path variables. */
    public UrlMasks(Collection<RouteKey> routes) {
        patterns = routes.stream()
                .filter(key -> key.isRoute()
                        && !key.pattern().startsWith("/{")
                        && !key.pattern().contains("{*"))
                .map(key -> List.of(key.pattern().split("/(?![^{]*})", -1)))
                .distinct()
                .toList();
    }

    /** The snapshot of a lock that was written without these masks. */
    public static Snapshot applyTo(Snapshot lock) {
        UrlMasks masks = new UrlMasks(lock.routes().keySet());
        Map<RouteKey, Route> routes = maskKeys(lock.routes());
        routes.replaceAll((key, route) -> route.withAnswers(route.answers()
                        .map((scenario, answer) ->
                                scenario.equals(Scenario.FETCHED) ? masks.ofRealAnswer(answer) : answer))
                .mapObservations(answer -> withLocation(answer, UrlMasks::location)));
        return new Snapshot(
                lock.coverage(), lock.application(), new TreeMap<>(routes), lock.neighbours(), lock.evidence());
    }

    /** Masks the target of a redirect by what its segments look like. */
    public static String location(String target) {
        return PathSecrets.masked(target, ID);
    }

    /** A handler may redirect to any record of the application, so each path variable counts as private. */
    public Observation ofRealAnswer(Observation answer) {
        return withLocation(answer, this::withoutVariables);
    }

    private static Observation withLocation(Observation answer, UnaryOperator<String> mask) {
        return answer instanceof Observation.Answer sent && !sent.location().isEmpty()
                ? sent.withLocation(mask.apply(sent.location()))
                : answer;
    }

    private String withoutVariables(String target) {
        List<String> segments = List.of(target.split("/", -1));
        return patterns.stream()
                .filter(pattern -> matches(pattern, segments))
                .min(Comparator.comparingLong((List<String> pattern) ->
                                pattern.stream().filter(UrlMasks::isVariable).count())
                        .thenComparing(Object::toString))
                .map(pattern -> {
                    int offset = segments.size() - pattern.size();
                    return IntStream.range(0, segments.size())
                            .mapToObj(i -> i > offset && isVariable(pattern.get(i - offset)) ? ID : segments.get(i))
                            .collect(joining("/"));
                })
                .orElse(target);
    }

    /** The target may begin with a context path of one segment, which no pattern has. */
    private static boolean matches(List<String> pattern, List<String> segments) {
        int offset = segments.size() - pattern.size();
        return (offset == 0 || offset == 1)
                && IntStream.range(1, pattern.size())
                        .allMatch(i ->
                                isVariable(pattern.get(i)) || pattern.get(i).equals(segments.get(i + offset)));
    }

    private static boolean isVariable(String segment) {
        return segment.contains("{");
    }

    /** Masks a title such as {@code GET /verify?otp=123456 as clerk}. The name of a variable is no secret, and stays. */
    public static String title(String title) {
        Matcher parts = TITLE.matcher(title);
        if (!parts.matches()) {
            return title;
        }
        String url = PathSecrets.masked(parts.group(2), QuerySecrets.MASK)
                + parts.group(3).replaceFirst("#.*=.*", "#" + QuerySecrets.MASK);
        return parts.group(1)
                + QuerySecrets.masked(
                        url,
                        (name, value) -> !value.matches("\\{\\{[^{}]*}}")
                                && (QuerySecrets.isPrivate(name) || PathSecrets.looksPrivate(value)))
                + parts.group(4);
    }

    /** Masks the title of each request. Those that then read alike are numbered in the order of their unmasked titles. */
    public static <V> Map<RouteKey, V> maskKeys(Map<RouteKey, V> byKey) {
        Map<RouteKey, RouteKey> maskedKeys = new HashMap<>();
        Set<RouteKey> taken = new HashSet<>();
        for (RouteKey key : new TreeSet<>(byKey.keySet())) {
            RouteKey masked = key.isRequest() ? RouteKey.request(title(key.qualifier()), taken) : key;
            taken.add(masked);
            maskedKeys.put(key, masked);
        }
        Map<RouteKey, V> all = new LinkedHashMap<>();
        byKey.forEach((key, value) -> all.put(requireNonNull(maskedKeys.get(key)), value));
        return all;
    }
}
