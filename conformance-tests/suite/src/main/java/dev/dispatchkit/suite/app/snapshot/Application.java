package dev.dispatchkit.suite.app.snapshot;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What holds for the application as a whole.
 *
 * @param contextPath empty for the root, and where the deployment sets the path
 * @param stack the release of each component, such as {@code spring}; empty in a lock that release 0.1.0 wrote
 * @param choices the settings in which the application departs from its framework's defaults
 * @param knownBugs the known bugs of those releases
 * @param unknown why some routes cannot be listed, or empty if all can
 */
public record Application(
        String contextPath, Map<String, String> stack, List<String> choices, List<String> knownBugs, String unknown) {
    public static final Application EMPTY = new Application("", Map.of(), List.of(), List.of(), "");

    public Application {
        stack = Collections.unmodifiableMap(new TreeMap<>(stack));
        choices = List.copyOf(choices);
        knownBugs = List.copyOf(knownBugs);
    }

    public Application withChoices(Collection<String> others) {
        return new Application(contextPath, stack, List.copyOf(others), knownBugs, unknown);
    }

    public Application withKnownBugs(Collection<String> others) {
        return new Application(contextPath, stack, choices, List.copyOf(others), unknown);
    }
}
