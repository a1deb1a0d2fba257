package dev.dispatchkit.suite.app.collect;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.io.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    public static String about(Inspector inspector, Sample asked, Headers more, Optional<DrySurvey> dryRuns) {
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
        List<Dispatch> dispatches = inspector.follow(
                "why", readings.stream().map(reading -> with(reading, more)).toList());
        int best = IntStream.range(0, dispatches.size())
                .filter(i -> dispatches.get(i).status() != 404)
                .findFirst()
                .orElse(0);
        Dispatch dispatch = dispatches.get(best);
        List<String> lines = new ArrayList<>(List.of(readings.get(best).toString()));
        dryRuns.ifPresent(survey -> survey.table(readings.get(best), dispatch.handler())
                .lines()
                .forEach((caller, answer) -> lines.add(line("for", caller + ": " + answer))));
        Stream.of(Fact.FILTERS, Fact.SECURITY, Fact.ACCESS, Fact.CORS, Fact.INTERCEPTORS, Fact.ANNOTATIONS)
                .filter(fact -> !dispatch.fact(fact).isNone())
                .forEach(fact ->
                        lines.add(line(fact.toString(), dispatch.fact(fact).toString())));
        lines.add(
                dispatch.arrives()
                        ? line("handler", dispatch.handler())
                        : line("answer", dispatch.end() + (dispatch.id() < 0 ? "" : ", from " + dispatch.handler())));
        new TreeMap<>(dispatch.facts()).forEach((fact, value) -> {
            if (fact.isThrown()) {
                lines.add(line("throws", fact.name() + ": " + value));
            }
        });
        dispatch.rivals().forEach(rival -> lines.add(line("lost", rival)));
        lines.add(line(
                "lost",
                dispatch.rivals().isEmpty() && dispatch.id() < 0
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
