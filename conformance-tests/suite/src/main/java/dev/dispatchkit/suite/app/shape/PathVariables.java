package dev.dispatchkit.suite.app.shape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts values for the variables of a route's pattern into a path that the pattern matches. */
public final class PathVariables {
    private static final Pattern VARIABLE = Pattern.compile("\\{\\*?([^{}:/]+)(?::(?:[^{}]|\\{[^{}]*})*)?}");

    /** A slash that is not within a variable. */
    private static final String SEPARATOR = "/(?![^{]*})";

    private PathVariables() {}

    /** The names of the variables, in the order in which they stand. */
    public static List<String> in(String pattern) {
        return VARIABLE.matcher(pattern)
                .results()
                .map(variable -> variable.group(1))
                .toList();
    }

    /** A segment is left as it is unless a value is given for one of its variables. */
    public static String fill(String samplePath, String pattern, Map<String, String> values) {
        List<String> segments = new ArrayList<>(List.of(samplePath.split("/", -1)));
        String[] templates = pattern.split(SEPARATOR, -1);
        for (int i = 0; i < Math.min(segments.size(), templates.length); i++) {
            if (in(templates[i]).stream().anyMatch(values::containsKey)) {
                segments.set(
                        i,
                        VARIABLE.matcher(templates[i])
                                .replaceAll(
                                        found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), "1"))));
                if (templates[i].startsWith("{*")) {
                    segments.subList(i + 1, segments.size()).clear();
                }
            }
        }
        return String.join("/", segments);
    }

    /** The literal segments of a narrower pattern, by the variables of the wider pattern that stand in their place. */
    public static Map<String, String> valuesIn(String narrower, String wider) {
        String[] segments = narrower.split(SEPARATOR, -1);
        String[] templates = wider.split(SEPARATOR, -1);
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < Math.min(segments.length, templates.length); i++) {
            Matcher variable = VARIABLE.matcher(templates[i]);
            if (variable.matches() && segments[i].matches("[^{}*?]+")) {
                values.put(variable.group(1), segments[i]);
            }
        }
        return values;
    }
}
