package dev.dispatchkit.suite.app.lock;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says once what routes have alike: for every route, or for those of one method or below one path. */
final class Sharing {
    /** Takes away a line that the route would inherit. */
    static final String ABSENT = "-";

    private static final Pattern PLAIN = Pattern.compile("(view|redirect|status|servlet) .*");
    private static final Pattern TITLE = Pattern.compile("every (?:([A-Z][A-Z-]*) )?route(?: under (/\\S*))?");

    /**
     * Some routes. Of two groups, the one with the longer path counts, and then the one with a method.
     *
     * @param method empty for each
     * @param path empty for the whole application
     */
    record Group(String method, String path) implements Comparable<Group> {
        static final Group ALL = new Group("", "");

        static Optional<Group> parse(String title) {
            return Optional.of(TITLE.matcher(title))
                    .filter(Matcher::matches)
                    .map(found ->
                            new Group(requireNonNullElse(found.group(1), ""), requireNonNullElse(found.group(2), "")));
        }

        /** Those that hold the route, the widest first. */
        static List<Group> of(Title route) {
            List<Group> all = new ArrayList<>();
            String pattern = route.pattern() + "/";
            for (int end = 0;
                    end >= 0 && !pattern.substring(0, end).matches(".*([{*?].*|/)");
                    end = pattern.indexOf('/', end + 1)) {
                all.add(new Group("", pattern.substring(0, end)));
                all.add(new Group(route.method(), pattern.substring(0, end)));
            }
            return all;
        }

        @Override
        public int compareTo(Group other) {
            return Comparator.comparing(Group::path)
                    .thenComparing(Group::method)
                    .compare(this, other);
        }

        @Override
        public String toString() {
            return "every " + (method.isEmpty() ? "" : method + " ") + "route"
                    + (path.isEmpty() ? "" : " under " + path);
        }
    }

    private Sharing() {}

    /** The lines that a route has from its groups. */
    static Map<Fact, String> inherited(RouteEntry route, Map<Group, Map<Fact, String>> groups) {
        Map<Fact, String> lines = new HashMap<>();
        Group.of(route.title()).forEach(group -> lines.putAll(groups.getOrDefault(group, Map.of())));
        lines.entrySet().removeIf(line -> line.getValue().equals(ABSENT) || !inherits(route, line.getKey()));
        return lines;
    }

    /** Of a route's own lines, those that another can take over by naming it. */
    static Map<Fact, String> lendable(Map<Fact, String> own) {
        Map<Fact, String> lines = new HashMap<>(own);
        lines.keySet()
                .removeIf(fact -> !(fact.isOfAnswer() || Fact.CHAINS.contains(fact))
                        || fact.kind() == Fact.Kind.VARIANT
                        || fact.equals(Fact.FETCHED));
        return lines;
    }

    /** Whether the route can have such a line at all. One that gets no request has none, and a file has no exception handler. */
    static boolean inherits(RouteEntry entry, Fact fact) {
        if (entry.facts().containsKey(Fact.TAKEN_BY) || entry.facts().containsKey(Fact.UNKNOWN)) {
            return false;
        }
        // The format tells these by the names that it gives them.
        String handler = entry.handler();
        boolean files = handler.startsWith("static files") || handler.equals("the default servlet");
        String pattern = entry.title().pattern();
        String method = entry.title().method();
        return switch (fact.kind()) {
            case METHOD -> !files && !method.equals(Title.ANY);
            case SLASH -> !files && !pattern.equals("/") && !pattern.endsWith("/**");
            case CASE -> !files && !pattern.equals("/");
            case THROWS -> !files && !PLAIN.matcher(handler).matches();
            case HEADERS, CACHING, ORIGIN, PREFLIGHT -> !files;
            case INSIDE, INSIDE_BROWSER, FILE -> files;
            case NO_CSRF -> !List.of("GET", "HEAD", "OPTIONS").contains(method);
            case FETCHED -> !files && method.equals("GET");
            case BROWSER -> method.equals("GET") || method.equals(Title.ANY);
            default -> true;
        };
    }

    /** For a lock with no answers: an unknown path's filters, and what most routes say of each exception and near miss. */
    static Map<Group, Map<Fact, String>> forEveryRoute(List<RouteEntry> entries) {
        Map<Fact, String> lines = new HashMap<>();
        Map<Fact, Map<String, Integer>> counts = new HashMap<>();
        for (RouteEntry entry : entries) {
            entry.facts().forEach((fact, value) -> {
                if (entry.isRoute() && (fact.isThrown() || fact.isNearMiss())) {
                    counts.computeIfAbsent(fact, any -> new TreeMap<>()).merge(value.toString(), 1, Integer::sum);
                } else if (!entry.isRoute() && (fact.equals(Fact.FILTERS) || fact.equals(Fact.SECURITY))) {
                    lines.put(fact, value.toString());
                }
            });
        }
        counts.forEach((fact, values) -> lines.put(
                fact,
                Collections.max(values.entrySet(), Map.Entry.comparingByValue()).getKey()));
        return Map.of(Group.ALL, lines);
    }

    /** From the widest group down, each gets the lines that make the lock shorter. */
    static Map<Group, Map<Fact, String>> inGroups(List<RouteEntry> routes) {
        Map<Group, List<RouteEntry>> members = new TreeMap<>();
        routes.forEach(route -> Group.of(route.title())
                .forEach(group ->
                        members.computeIfAbsent(group, any -> new ArrayList<>()).add(route)));
        Map<Group, Map<Fact, String>> groups = new HashMap<>();
        members.forEach((group, within) -> {
            Map<Fact, String> lines = within.size() < 2 ? Map.of() : savings(within, groups);
            if (!lines.isEmpty()) {
                groups.put(group, lines);
            }
        });
        return groups;
    }

    private static Map<Fact, String> savings(List<RouteEntry> routes, Map<Group, Map<Fact, String>> wider) {
        List<Map<Fact, String>> inherited =
                routes.stream().map(route -> inherited(route, wider)).toList();
        Map<Fact, Integer> uses = new HashMap<>();
        routes.forEach(route -> route.facts().keySet().forEach(fact -> uses.merge(fact, 1, Integer::sum)));
        inherited.forEach(lines -> lines.keySet().forEach(fact -> uses.merge(fact, 1, Integer::sum)));
        uses.entrySet()
                .removeIf(use -> use.getValue() < 2
                        || (use.getKey().kind() == Fact.Kind.VARIANT && use.getValue() < routes.size() / 2));
        Map<Fact, String> lines = new HashMap<>();
        int saved = 0;
        for (Fact fact : uses.keySet()) {
            Map<String, Integer> counts = new TreeMap<>();
            int right = 0;
            for (int i = 0; i < routes.size(); i++) {
                if (inherits(routes.get(i), fact)) {
                    String wanted = routes.get(i).fact(fact).isNone()
                            ? ABSENT
                            : routes.get(i).words(fact);
                    counts.merge(wanted, 1, Integer::sum);
                    right += wanted.equals(inherited.get(i).getOrDefault(fact, ABSENT)) ? 1 : 0;
                }
            }
            Optional<Map.Entry<String, Integer>> most =
                    counts.entrySet().stream().max(Map.Entry.comparingByValue());
            if (most.isPresent() && most.get().getValue() - right > 1) {
                lines.put(fact, most.get().getKey());
                saved += most.get().getValue() - right - 1;
            }
        }
        // A group's title takes a line, and a blank one before it.
        return saved > 2 ? lines : Map.of();
    }
}
