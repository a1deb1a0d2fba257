package dev.dispatchkit.suite.app.collect;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import dev.dispatchkit.suite.app.send.DryRun;
import dev.dispatchkit.suite.app.send.InspectorClient;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Part;
import dev.dispatchkit.suite.app.snapshot.Phrases;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** For {@code --ask}: the whole way of one request, and why each other mapping lost. */
final class RequestExplanation {
    private static final List<Part> ORDER =
            List.of(Part.FILTERS, Part.SECURITY_FILTERS, Part.ACCESS, Part.CORS, Part.INTERCEPTORS, Part.ANNOTATIONS);

    private RequestExplanation() {}

    /**
     * The path may be given with the context path, or without the servlet path.
     *
     * @param usersHeaders the headers of {@code --header}, which count for the look-up and are not shown
     */
    static String of(InspectorClient inspector, Sample asked, Headers usersHeaders, Optional<DryRunPlan> dryRuns) {
        String context = inspector.listing().contextPath();
        String path = asked.path();
        List<Sample> readings = Stream.of(
                        path,
                        path.startsWith(context + "/") ? path.substring(context.length()) : path,
                        inspector.servletPath() + path)
                .distinct()
                .map(asked::at)
                .toList();
        Function<Sample, Dispatch> dispatches = new Lookups(inspector)
                .of(SampleQuery.Depth.WHY, readings.stream().map(reading -> with(reading, usersHeaders)))
                .compose(reading -> with(reading, usersHeaders));
        Sample sample = readings.stream()
                .filter(reading -> dispatches.apply(reading).status() != 404)
                .findFirst()
                .orElse(asked);
        Dispatch dispatch = dispatches.apply(sample);

        List<String> lines = new ArrayList<>(List.of(sample.toString()));
        dryRuns.ifPresent(plan -> describe(
                CallerRuns.queue(
                                plan.callers(),
                                sample,
                                who -> plan.runs().ask(DryRun.of(sample.request(), dispatch.handler(), who)))
                        .table(),
                "",
                lines));
        lines.addAll(way(dispatch));
        return lines.stream().map(line -> Text.visible(line) + "\n").collect(joining());
    }

    private static void describe(CallerTable table, String past, List<String> lines) {
        table.answers()
                .forEach((caller, answer) -> lines.add(line("for", caller.label() + past + ": " + Phrases.of(answer))));
        table.behind()
                .ifPresent(next ->
                        describe(next.callers(), past + " " + next.obstacle().label(), lines));
    }

    private static List<String> way(Dispatch dispatch) {
        List<String> lines = new ArrayList<>();
        Map<Part, String> parts = Phrases.parts(dispatch.pipeline());
        ORDER.stream()
                .filter(part -> !parts.getOrDefault(part, "").isEmpty())
                .forEach(part -> lines.add(line(part.label(), parts.getOrDefault(part, ""))));
        if (dispatch.arrives()) {
            lines.add(line("handler", dispatch.handler()));
        } else {
            String source = dispatch.id() < 0 ? "" : ", from " + dispatch.handler();
            lines.add(line("response", Phrases.of(dispatch.destination()) + source));
        }
        new TreeMap<>(dispatch.exceptions())
                .forEach((thrown, end) -> lines.add(line("throws", thrown.name() + ": " + Phrases.of(end))));
        List<DispatchDescriptor.Rival> rivals = dispatch.reply().rivals();
        rivals.stream()
                .map(rival -> Names.clean(rival.handler() + " (" + rival.pattern() + "): " + rival.why()))
                .sorted()
                .forEach(rival -> lines.add(line("lost", rival)));
        lines.add(line(
                "lost",
                rivals.isEmpty() && dispatch.id() < 0
                        ? "every mapping, since no pattern matches the path"
                        : "every other mapping, since its pattern does not match the path"));
        return lines;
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
