package dev.dispatchkit.suite.app.snapshot;

import dev.dispatchkit.inspector.protocol.Declaration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * What holds for the application as a whole.
 *
 * @param contextPath empty for the root, and where the deployment sets the path
 * @param stack the release of each component, such as {@code spring}; empty in a lock that release 0.1.0 wrote
 * @param choices the settings in which the application departs from its framework's defaults
 * @param knownBugs the known bugs of those releases
 * @param maxHeaderKilobytes the largest head of a request that is accepted; absent if it was not measured
 * @param exceptionClasses the simple names of the application's exception classes, which tell a new one from one that
 *     is newly handled; empty if they cannot be listed
 * @param declared the settings of each part that is not a route, by the kind and the name of the part
 * @param unknown why some routes cannot be listed, or empty if all can
 */
public record Application(
        String contextPath,
        Map<String, String> stack,
        List<String> choices,
        List<String> knownBugs,
        Optional<Integer> maxHeaderKilobytes,
        List<String> exceptionClasses,
        Map<Declaration.Kind, Map<String, Map<String, String>>> declared,
        String unknown) {
    public static final Application EMPTY =
            new Application("", Map.of(), List.of(), List.of(), Optional.empty(), List.of(), Map.of(), "");

    public Application {
        stack = Collections.unmodifiableMap(new TreeMap<>(stack));
        choices = List.copyOf(choices);
        knownBugs = List.copyOf(knownBugs);
        exceptionClasses = List.copyOf(exceptionClasses);
        declared = sorted(declared, parts -> sorted(parts, settings -> sorted(settings, value -> value)));
    }

    private static <K extends Comparable<K>, V> Map<K, V> sorted(Map<K, V> map, UnaryOperator<V> copy) {
        Map<K, V> sorted = new TreeMap<>(map);
        sorted.replaceAll((key, value) -> copy.apply(value));
        return Collections.unmodifiableMap(sorted);
    }

    public Application withChoices(Collection<String> others) {
        return new Application(
                contextPath,
                stack,
                List.copyOf(others),
                knownBugs,
                maxHeaderKilobytes,
                exceptionClasses,
                declared,
                unknown);
    }

    public Application withKnownBugs(Collection<String> others) {
        return new Application(
                contextPath,
                stack,
                choices,
                List.copyOf(others),
                maxHeaderKilobytes,
                exceptionClasses,
                declared,
                unknown);
    }
}
