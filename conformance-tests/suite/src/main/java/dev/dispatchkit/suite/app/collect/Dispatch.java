package dev.dispatchkit.suite.app.collect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.Stored;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.Text;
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
 *  @param found for a missing static file, the start of its path that names a folder
 * @param hidden for each exception handler that an earlier advice hides here, what hides it
 */
record Dispatch(
        int id,
        String handler,
        int status,
        String takenBy,
        List<String> tie,
        Map<Fact, Value> facts,
        String found,
        Map<String, String> hidden,
        List<String> rivals,
        Hints hints) {
    /**
     * What no request can tell, and dry runs go by.
     *
     * @param annotations all of the handler's that may do something
     * @param roles the authorities that those name
     * @param origins those of its CORS grant, and then the headers
     * @param returns whether the handler gives a body or a view
     */
    record Hints(
            String annotations,
            List<String> roles,
            List<String> origins,
            List<String> corsHeaders,
            String controller,
            String returns) {}

    /** @param shared keeps one copy of what many routes have alike */
    static Dispatch read(JsonNode node, UnaryOperator<Map<Fact, Value>> shared) {
        Map<Fact, Value> facts = new HashMap<>();
        for (Fact fact : List.of(Fact.ACCESS, Fact.ANNOTATIONS, Fact.CORS, Fact.UNKNOWN)) {
            facts.put(fact, Stored.value(fact, text(node.path(fact.toString()))));
        }
        for (Fact fact : List.of(Fact.FILTERS, Fact.SECURITY, Fact.INTERCEPTORS)) {
            facts.put(fact, Value.of(texts(node.path(fact.toString()))));
        }
        Map<String, String> hidden = new TreeMap<>();
        for (JsonNode thrown : node.path("exceptions")) {
            String exception = text(thrown.path("exception"));
            String handler = text(thrown.path("handler"));
            facts.put(Fact.thrown(exception), new Value.Taker(handler, text(thrown.path("status"))));
            texts(thrown.path("hides")).forEach(later -> hidden.putIfAbsent(later, exception + " goes to " + handler));
        }
        facts.values().removeIf(value -> value.isNone() || value.equals(new Value.Taker("", "")));
        return new Dispatch(
                node.path("id").asInt(-1),
                text(node.path("handler")),
                node.path("status").asInt(),
                text(node.path("takenBy")),
                texts(node.path("tie")).stream().sorted().toList(),
                shared.apply(facts),
                node.path("found").asText(),
                hidden.isEmpty() ? Map.of() : hidden,
                Json.elements(node.path("rivals"))
                        .map(rival -> text(rival.path("handler")) + " (" + text(rival.path("pattern")) + "): "
                                + text(rival.path("why")))
                        .sorted()
                        .toList(),
                new Hints(
                        text(node.path("allAnnotations")),
                        texts(node.path("roles")),
                        texts(node.path("origins")),
                        texts(node.path("corsHeaders")),
                        node.path("controller").asText().intern(),
                        node.path("returns").asText().intern()));
    }

    /** One line with single spaces, since two of them end a name in the lock. */
    static String text(JsonNode node) {
        String text = node.asText();
        return text.chars().allMatch(c -> c > ' ' && c <= '~')
                ? text
                : Text.visible(text.replaceAll("[\\s\\h]+", " ").strip());
    }

    static List<String> texts(JsonNode array) {
        return Json.elements(array).map(Dispatch::text).toList();
    }

    Value fact(Fact fact) {
        return facts.getOrDefault(fact, Value.none());
    }

    /** Whether some handler gets the request. */
    boolean arrives() {
        return id >= 0 && status == 0;
    }

    /** Where the request ends. */
    Value end() {
        return arrives()
                ? new Value.GoesTo(handler)
                : status == 0
                        ? new Value.Unknown(fact(Fact.UNKNOWN).toString())
                        : new Value.Refused(status, tie, takenBy);
    }
}
