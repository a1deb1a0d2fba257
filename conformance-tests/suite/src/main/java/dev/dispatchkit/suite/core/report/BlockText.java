package dev.dispatchkit.suite.core.report;

import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Part;
import dev.dispatchkit.suite.app.snapshot.Phrases;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.app.snapshot.Shape;
import dev.dispatchkit.suite.app.snapshot.ShapePhrases;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedSet;

/**
 * A block of a snapshot in words, as the reports show it.
 *
 * @param lines the text of each line, by its label, in the order in which they are shown
 */
public record BlockText(String title, String handler, Map<String, String> lines) {
    public static BlockText of(Block block) {
        Map<String, String> lines = new LinkedHashMap<>();
        Route route = block.route();
        String handler = route.handler();
        if (block instanceof Block.OfApplication whole) {
            describe(whole, lines);
        } else if (block.key().isRoute()) {
            route.takenBy().ifPresent(end -> lines.put(Part.TAKEN_BY.label(), name(end)));
            describe(route, lines);
        } else {
            handler = route.takenBy().map(BlockText::name).orElse(handler);
            describe(route, lines);
        }
        lines.values().removeIf(String::isEmpty);
        return new BlockText(block.key().title(), handler, lines);
    }

    /** The text of a line, or empty if the block has no such line. */
    public String line(String label) {
        return lines.getOrDefault(label, "");
    }

    private static String name(Destination end) {
        return end instanceof Destination.Handler handler ? handler.goesTo() : Phrases.of(end);
    }

    private static void describe(Block.OfApplication whole, Map<String, String> lines) {
        Application application = whole.application();
        Coverage coverage = whole.coverage();
        lines.put(Part.CONTEXT_PATH.label(), application.contextPath());
        lines.put(Part.CHOICES.label(), String.join(", ", application.choices()));
        lines.put(Part.KNOWN_BUGS.label(), String.join(", ", application.knownBugs()));
        application.maxHeaderKilobytes().ifPresent(size -> lines.put("header limit", size + " KB"));
        lines.put("asked with", String.join(", ", coverage.labels()));
        lines.put("callers", String.join(", ", coverage.callers()));
        lines.put("roles", String.join(", ", coverage.authorities()));
        lines.put("exceptions", String.join(", ", coverage.exceptions()));
        application
                .declared()
                .forEach((kind, parts) -> parts.forEach((name, settings) -> lines.put(
                        Phrases.of(kind, name), settings.isEmpty() ? "declared" : Phrases.ofSettings(settings))));
        lines.put(Part.UNKNOWN.label(), application.unknown());
    }

    private static void describe(Route route, Map<String, String> lines) {
        lines.put(Part.UNKNOWN.label(), route.unknown());
        describe(Scenario.PLAIN, route.callers(), lines);
        Phrases.parts(route.pipeline()).forEach((part, text) -> lines.put(part.label(), text));
        describe(route.shape(), lines);
        SortedSet<Scenario> scenarios = route.answers().scenariosWith(route.lookups());
        scenarios.addAll(route.callersByVariant().scenarios());
        for (Scenario scenario : scenarios) {
            route.answers().get(scenario).ifPresent(answer -> lines.put(scenario.label(), Phrases.of(answer)));
            route.lookups()
                    .get(scenario)
                    .ifPresent(end -> lines.put(scenario.label(), Phrases.of(end, route.pipeline())));
            route.callersByVariant().get(scenario).ifPresent(table -> describe(scenario, table, lines));
        }
    }

    private static void describe(Shape shape, Map<String, String> lines) {
        lines.put("inputs unknown", shape.unknown());
        lines.put("inputs not tried", shape.untried());
        shape.takes()
                .forEach((place, inputs) -> inputs.forEach(
                        (name, input) -> lines.put("takes " + ShapePhrases.of(place, name), ShapePhrases.of(input))));
        shape.returns().ifPresent(output -> {
            lines.put("returns", ShapePhrases.of(output));
            output.fields().forEach((name, field) -> lines.put("returns " + name, ShapePhrases.of(field)));
        });
        shape.fetchedFields().forEach((name, field) -> lines.put("really returned " + name, ShapePhrases.of(field)));
    }

    /** "Any user" has a line only if a login makes a difference, so that reports of all releases can be compared. */
    private static void describe(Scenario scenario, CallerTable table, Map<String, String> lines) {
        table.answers().forEach((caller, answer) -> {
            boolean needless = caller.equals(Caller.ANY_USER)
                    && table.answerFor(Caller.ANONYMOUS).filter(answer::isLike).isPresent();
            if (!needless) {
                lines.put(scenario.labelFor(caller), Phrases.of(answer));
            }
        });
        table.behind().ifPresent(next -> describe(scenario.past(next.obstacle()), next.callers(), lines));
    }
}
