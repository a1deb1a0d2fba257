package dev.dispatchkit.suite.app.lock;

import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.core.io.Release;
import java.util.List;
import java.util.Map;

/**
 * What a lock holds.
 *
 * @param release the kit that wrote it
 * @param stack the release of each component that the application ran on; empty in a lock that does not tell
 */
public record Lock(List<RouteEntry> entries, Release release, Map<String, String> stack) {
    /** What its line for the application lists under this fact. */
    public List<String> listed(Fact fact) {
        return entries.stream()
                .filter(entry -> entry.title().equals(Title.APPLICATION))
                .flatMap(entry -> entry.fact(fact).names().stream())
                .toList();
    }
}
