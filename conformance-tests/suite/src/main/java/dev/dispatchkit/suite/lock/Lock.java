package dev.dispatchkit.suite.lock;

import dev.dispatchkit.suite.facts.RouteEntry;
import dev.dispatchkit.suite.io.Release;
import java.util.List;
import java.util.Map;

/**
 * What a lock holds.
 *
 * @param release the kit that wrote it
 * @param stack the release of each component that the application ran on; empty in a lock that does not tell
 */
public record Lock(List<RouteEntry> entries, Release release, Map<String, String> stack) {}
