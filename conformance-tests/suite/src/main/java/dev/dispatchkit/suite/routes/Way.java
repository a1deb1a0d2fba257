package dev.dispatchkit.suite.routes;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.io.Json;
import dev.dispatchkit.suite.io.Text;
import dev.dispatchkit.suite.result.RouteEntry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * What the framework says would happen to a sample.
 *
 * @param id the handler's; -1 if there is none
 * @param status that with which the request is turned away; 0 if it is not
 * @param facts by the names that a {@link RouteEntry} gives them
 * @param found for a missing static file, the start of its path that names a folder
 * @param hidden for each exception handler that an earlier advice hides here, what hides it
 */
record Way(
        int id,
        String handler,
        int status,
        String takenBy,
        List<String> tie,
        Map<String, String> facts,
        String found,
        Map<String, String> hidden,
        List<String> rivals) {

    /** The facts of the way to the handler, which a variant of the request may not share. */
    static final List<String> BEFORE_HANDLER = List.of(
            RouteEntry.ACCESS, RouteEntry.FILTERS, RouteEntry.SECURITY, RouteEntry.INTERCEPTORS, RouteEntry.CORS);

    /** @param shared keeps one copy of what many routes have alike */
    static Way read(JsonNode node, UnaryOperator<Map<String, String>> shared) {
        Map<String, String> facts = new HashMap<>();
        for (String name : List.of(RouteEntry.ACCESS, RouteEntry.ANNOTATIONS, RouteEntry.CORS, RouteEntry.UNKNOWN)) {
            facts.put(name, text(node.path(name)));
        }
        for (String name : List.of(RouteEntry.FILTERS, RouteEntry.SECURITY, RouteEntry.INTERCEPTORS)) {
            facts.put(name, String.join(", ", texts(node.path(name))));
        }
        Map<String, String> hidden = new TreeMap<>();
        for (JsonNode thrown : node.path("exceptions")) {
            String exception = text(thrown.path("exception"));
            String handler = text(thrown.path("handler"));
            facts.put(RouteEntry.THROWS + exception, (handler + " " + text(thrown.path("status"))).strip());
            texts(thrown.path("hides")).forEach(later -> hidden.putIfAbsent(later, exception + " goes to " + handler));
        }
        facts.values().removeIf(String::isEmpty);
        return new Way(
                node.path("id").asInt(-1),
                text(node.path("handler")),
                node.path("status").asInt(),
                text(node.path("takenBy")),
                texts(node.path("tie")).stream().sorted().toList(),
                shared.apply(facts),
                node.path("found").asText(),
                shared.apply(hidden),
                Json.elements(node.path("rivals"))
                        .map(rival -> text(rival.path("handler")) + " (" + text(rival.path("pattern")) + "): "
                                + text(rival.path("why")))
                        .sorted()
                        .toList());
    }

    /** One line with single spaces, since two of them end a name in the lock. */
    static String text(JsonNode node) {
        String text = node.asText();
        return text.chars().allMatch(c -> c > ' ' && c <= '~')
                ? text
                : Text.visible(text.replaceAll("[\\s\\h]+", " ").strip());
    }

    static List<String> texts(JsonNode array) {
        return Json.elements(array).map(Way::text).toList();
    }

    String fact(String name) {
        return facts.getOrDefault(name, "");
    }

    /** Whether some handler gets the request. */
    boolean arrives() {
        return id >= 0 && status == 0;
    }

    /** Where the request ends, in a few words. */
    String end() {
        if (arrives()) {
            return RouteEntry.GOES_TO + handler;
        }
        if (status == 0) {
            return "unknown: " + fact(RouteEntry.UNKNOWN);
        }
        return status
                + (tie.isEmpty() ? "" : ", a tie of " + String.join(" and ", tie))
                + (takenBy.isEmpty() ? "" : ", then " + takenBy);
    }
}
