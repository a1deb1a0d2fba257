package dev.dispatchkit.inspector.core.read;

import dev.dispatchkit.inspector.core.servlet.StaticFileFinder;
import dev.dispatchkit.inspector.protocol.ScopeDescriptor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Groups static files by their folder and their extension. A filter or an interceptor nearly always tells files apart
 * by one of the two, so one file can stand for its group.
 */
final class StaticFileGroups {
    private static final int MAX_GROUPS = 100;
    private static final int MAX_FOLDER_DEPTH = 3;

    private StaticFileGroups() {}

    /**
     * Returns one file for each pattern such as {@code admin/css/*.css}. Folders on disk are left out, because they
     * often hold uploads, whose names are the users' data. A file that a rule names is a group of its own, because it
     * cannot stand for its neighbours.
     *
     * @param scopes the patterns of the application's filters, interceptors and security rules
     */
    static Map<String, String> of(Map<String, List<String>> filesByLocation, List<ScopeDescriptor> scopes) {
        Map<String, String> groups = new TreeMap<>();
        filesByLocation.entrySet().stream()
                .filter(location -> !location.getKey().equals(StaticFileFinder.ON_DISK))
                .flatMap(location -> location.getValue().stream())
                .sorted(Comparator.comparingInt(StaticFileGroups::depth).thenComparing(Comparator.naturalOrder()))
                .takeWhile(file -> groups.size() < MAX_GROUPS)
                .forEach(file -> groups.putIfAbsent(isNamed(file, scopes) ? file : patternOf(file), file));
        return groups;
    }

    private static boolean isNamed(String file, List<ScopeDescriptor> scopes) {
        return scopes.stream().anyMatch(scope -> scope.pattern().endsWith("/" + file));
    }

    private static int depth(String file) {
        return file.split("/", -1).length - 1;
    }

    private static String patternOf(String file) {
        List<String> segments = List.of(file.split("/", -1));
        int depth = depth(file);
        List<String> pattern = new ArrayList<>(segments.subList(0, Math.min(depth, MAX_FOLDER_DEPTH)));
        if (depth > MAX_FOLDER_DEPTH) {
            pattern.add("**");
        }
        String name = segments.get(depth);
        pattern.add(name.contains(".") ? "*" + name.substring(name.lastIndexOf('.')) : "*");
        return String.join("/", pattern);
    }
}
