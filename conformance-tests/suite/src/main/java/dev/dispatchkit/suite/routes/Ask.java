package dev.dispatchkit.suite.routes;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.http.Headers;
import dev.dispatchkit.suite.io.Text;
import dev.dispatchkit.suite.result.RouteEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The whole way of one request that a user asks about. */
public final class Ask {
    private Ask() {}

    /**
     * The path may be given with the context path, or without the servlet path.
     *
     * @param more the user's headers, which count and are not shown
     */
    public static String about(Inspector inspector, Sample asked, Headers more) {
        String context = inspector.contextPath();
        List<Sample> readings = Stream.of(
                        asked.path(),
                        asked.path().startsWith(context + "/")
                                ? asked.path().substring(context.length())
                                : asked.path(),
                        inspector.servletPath() + asked.path())
                .distinct()
                .map(asked::at)
                .toList();
        List<Way> ways = inspector.follow(
                "why", readings.stream().map(reading -> with(reading, more)).toList());
        int best = IntStream.range(0, ways.size())
                .filter(i -> ways.get(i).status() != 404)
                .findFirst()
                .orElse(0);
        Way way = ways.get(best);
        List<String> lines = new ArrayList<>(List.of(readings.get(best).toString()));
        Stream.of(
                        RouteEntry.FILTERS,
                        RouteEntry.SECURITY,
                        RouteEntry.ACCESS,
                        RouteEntry.CORS,
                        RouteEntry.INTERCEPTORS,
                        RouteEntry.ANNOTATIONS)
                .filter(fact -> !way.fact(fact).isEmpty())
                .forEach(fact -> lines.add(line(fact, way.fact(fact))));
        lines.add(
                way.arrives()
                        ? line("handler", way.handler())
                        : line("answer", way.end() + (way.id() < 0 ? "" : ", from " + way.handler())));
        new TreeMap<>(way.facts()).forEach((fact, value) -> {
            if (fact.startsWith(RouteEntry.THROWS)) {
                lines.add(line("throws", fact.substring(RouteEntry.THROWS.length()) + ": " + value));
            }
        });
        way.rivals().forEach(rival -> lines.add(line("lost", rival)));
        lines.add(line(
                "lost",
                way.rivals().isEmpty() && way.id() < 0
                        ? "every mapping, since no pattern matches the path"
                        : "every other mapping, since its pattern does not match the path"));
        return lines.stream().map(line -> Text.visible(line) + "\n").collect(joining());
    }

    private static Sample with(Sample sample, Headers more) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        more.lines().forEach(line -> headers.put(line.name(), line.value().replace('\t', ' ')));
        headers.putAll(sample.headers());
        return new Sample(sample.method(), sample.path(), sample.query(), headers);
    }

    private static String line(String label, String value) {
        return String.format("  %-14s%s", label, value);
    }
}
