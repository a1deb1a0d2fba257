package dev.dispatchkit.suite.app.send;

import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.io.Text;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A request that the user has named, and what it has really got.
 *
 * @param title what tells it from the others, with no value that changes
 * @param path below the application's root
 * @param caller whose line in the lock it is; {@link Caller#NONE} where the request is sent only once
 * @param sender {@link Caller#NONE} where the request may bring credentials of its own
 */
public record Sent(String title, String method, String path, Caller caller, Caller sender, Value answer) {
    /** One entry for each request. Those that would read alike are numbered. */
    public static List<RouteEntry> entries(List<Sent> all) {
        Map<List<Object>, Integer> counts = new HashMap<>();
        Map<Title, Map<Fact, Value>> entries = new LinkedHashMap<>();
        for (Sent one : all) {
            int count = counts.merge(List.of(one.title, one.caller), 1, Integer::sum);
            entries.computeIfAbsent(
                            Title.request(Text.visible(one.title) + (count == 1 ? "" : " (" + count + ")")),
                            any -> new HashMap<>())
                    .put(one.caller.equals(Caller.NONE) ? Fact.FETCHED : Fact.PLAIN.of(one.caller), one.answer);
        }
        return entries.entrySet().stream()
                .map(entry -> new RouteEntry(entry.getKey(), Value.none(), entry.getValue()))
                .toList();
    }
}
