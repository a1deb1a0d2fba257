package dev.dispatchkit.suite.app.lock.legacy;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.suite.app.snapshot.Annotations;
import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.ByScenario;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Pipeline;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Converts blocks of labels and phrases into the blocks of a snapshot. It reads each distinct phrase only once. */
public final class LegacyBlocks {
    private static final Pattern NUMBERED_HANDLER = Pattern.compile("(.*) \\((\\d{1,6})\\)");

    private final Map<String, Optional<Label>> labels = new HashMap<>();
    private final Map<String, Observation> observations = new HashMap<>();

    /**
     * Turns the text of one block into its typed form.
     *
     * @param lines the phrase of each line by its label, inherited lines included
     */
    public Block convert(String title, String handler, Map<String, String> lines) {
        RouteKey key = RouteKey.ofTitle(title);
        if (key.equals(RouteKey.APPLICATION)) {
            return new Block.OfApplication(application(lines), coverage(lines));
        }
        // These formats number the handlers of routes that would otherwise read alike.
        Matcher numbered = NUMBERED_HANDLER.matcher(handler);
        String name = numbered.matches() ? numbered.group(1) : handler;
        Route route = withScenarios(Route.of(name).withPipeline(pipeline(Pipeline.EMPTY, lines)), lines)
                .withUnknown(lines.getOrDefault("unknown", ""))
                .withTakenBy(Optional.ofNullable(lines.get("taken by")).map(LegacyPhrases::handlerOrRejection));
        if (key.equals(RouteKey.UNKNOWN_PATH)
                && !(LegacyPhrases.handlerOrRejection(name) instanceof Destination.Handler)) {
            route = route.withHandler("").withTakenBy(Optional.of(LegacyPhrases.handlerOrRejection(name)));
        }
        return new Block.OfRoute(key, route);
    }

    private static Application application(Map<String, String> lines) {
        return new Application(
                lines.getOrDefault("context path", ""),
                Map.of(),
                names(lines, "choices"),
                names(lines, "known bugs"),
                Optional.empty(),
                List.of(),
                Map.of(),
                lines.getOrDefault("unknown", ""));
    }

    private static Coverage coverage(Map<String, String> lines) {
        List<String> options = names(lines, "asked with");
        return new Coverage(
                Stream.of(Coverage.Source.values())
                        .filter(source -> options.contains(source.label()))
                        .toList(),
                valuesOf("--param ", options),
                valuesOf("--exclude ", options),
                names(lines, "callers"),
                List.of(),
                names(lines, "roles"),
                names(lines, "exceptions"));
    }

    private static List<String> valuesOf(String option, List<String> options) {
        return options.stream()
                .filter(one -> one.startsWith(option))
                .map(one -> one.substring(option.length()))
                .toList();
    }

    private static List<String> names(Map<String, String> lines, String label) {
        return LegacyPhrases.list(lines.getOrDefault(label, ""));
    }

    /** The pipeline, with the parts that the lines have in place of its own. An empty phrase stands for none. */
    private static Pipeline pipeline(Pipeline usual, Map<String, String> lines) {
        return new Pipeline(
                lines.containsKey("access") ? LegacyPhrases.access(lines.get("access")) : usual.access(),
                lines.containsKey("annotations") ? Annotations.unsorted(lines.get("annotations")) : usual.annotations(),
                lines.containsKey("filters") ? names(lines, "filters") : usual.filters(),
                lines.containsKey("security") ? names(lines, "security") : usual.securityFilters(),
                lines.containsKey("interceptors") ? names(lines, "interceptors") : usual.interceptors(),
                lines.getOrDefault("cors", usual.cors()));
    }

    private Route withScenarios(Route route, Map<String, String> lines) {
        boolean dryRuns = lines.containsKey("for anonymous");
        Map<Scenario, SortedMap<Caller, Observation>> tables = new HashMap<>();
        Map<Scenario, Observation> answers = new HashMap<>();
        Map<Scenario, Destination> lookups = new HashMap<>();
        lines.forEach((text, phrase) -> {
            if (!(labels.computeIfAbsent(text, Label::parse).orElse(null) instanceof Label.OfScenario label)) {
                return;
            }
            Scenario scenario = label.scenario();
            if (label.caller().isPresent()) {
                tables.computeIfAbsent(scenario, any -> new TreeMap<>())
                        .put(label.caller().get(), observation(phrase));
            } else if (scenario.equals(Scenario.ADDED_HEADERS) || scenario.equals(Scenario.DEFAULT_CACHING)) {
                answers.put(scenario, LegacyPhrases.headerValues(phrase));
            } else if (label.alwaysHasObservation() || (dryRuns && scenario.kind() != Scenario.Kind.VARIANT)) {
                answers.put(scenario, observation(phrase));
            } else {
                lookups.put(scenario, destination(scenario, phrase, route.pipeline()));
            }
        });
        Map<Scenario, CallerTable> variants = new HashMap<>();
        tables.forEach((scenario, table) -> variants.put(scenario, new CallerTable(table, Optional.empty())));
        CallerTable callers = requireNonNullElse(variants.remove(Scenario.PLAIN), CallerTable.EMPTY);
        return route.withObservations(callers, ByScenario.of(answers), ByScenario.of(variants))
                .withLookups(ByScenario.of(lookups));
    }

    private Observation observation(String phrase) {
        return observations.computeIfAbsent(
                phrase,
                any -> LegacyPhrases.observation(phrase)
                        .orElseThrow(() ->
                                new IllegalArgumentException("'" + Text.clip(phrase, 80) + "' is not a response")));
    }

    private static Destination destination(Scenario scenario, String phrase, Pipeline usual) {
        if (scenario.isException()) {
            return LegacyPhrases.exceptionHandler(phrase);
        }
        Map<String, String> differences = LegacyPhrases.pipelineDifferences(phrase);
        return differences.isEmpty() && !phrase.equals("same")
                ? LegacyPhrases.handlerOrRejection(phrase.replaceFirst("^goes to ", ""))
                : Destination.OwnHandler.through(pipeline(usual, differences), usual);
    }
}
