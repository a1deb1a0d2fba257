package dev.dispatchkit.suite.app.lock.legacy;

import dev.dispatchkit.suite.app.snapshot.RouteKey;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The blocks named "every route", "every GET route under /orders" and so on, whose lines the routes inherit. */
final class Groups {
    /** A line with this phrase takes away the line that a route would inherit. */
    static final String ABSENT = "-";

    private static final Pattern TITLE = Pattern.compile("every (?:[A-Z][A-Z-]* )?route(?: under /\\S*)?");
    private static final Pattern NOT_LITERAL = Pattern.compile(".*([{*?].*|/)");
    private static final Pattern THROWS_NOTHING = Pattern.compile("(view|redirect|status|servlet) .*");

    private final Map<String, Map<String, String>> linesByTitle = new HashMap<>();

    Groups(Collection<TextBlock> blocks) {
        blocks.stream()
                .filter(block -> isGroup(block.title()))
                .forEach(block -> linesByTitle.put(block.title(), block.lines()));
    }

    static boolean isGroup(String title) {
        return TITLE.matcher(title).matches();
    }

    /** A block's own lines, and for a route also those that it inherits. */
    Map<String, String> linesOf(TextBlock block) {
        Map<String, String> lines = new HashMap<>();
        RouteKey key = RouteKey.ofTitle(block.title());
        boolean unread = Stream.of("taken by", "unknown")
                .anyMatch(label -> !block.lines().getOrDefault(label, ABSENT).equals(ABSENT));
        if (key.isRoute() && !unread) {
            titlesCovering(key).forEach(title -> lines.putAll(linesByTitle.getOrDefault(title, Map.of())));
            lines.keySet()
                    .removeIf(label ->
                            !canInherit(key, block.handler(), Label.parse(label).orElseThrow()));
        }
        lines.putAll(block.lines());
        lines.values().removeIf(ABSENT::equals);
        return lines;
    }

    /** The titles of the groups that hold the route, the widest first. */
    private static List<String> titlesCovering(RouteKey route) {
        List<String> titles = new ArrayList<>();
        String pattern = route.pattern() + "/";
        for (int end = 0;
                end >= 0 && !NOT_LITERAL.matcher(pattern.substring(0, end)).matches();
                end = pattern.indexOf('/', end + 1)) {
            String under = end == 0 ? "" : " under " + pattern.substring(0, end);
            titles.add("every route" + under);
            titles.add("every " + route.method() + " route" + under);
        }
        return titles;
    }

    /** A route does not inherit a line for a request that is never made of such a route. */
    private static boolean canInherit(RouteKey key, String handler, Label label) {
        if (!(label instanceof Label.OfScenario line)) {
            return true;
        }
        boolean files = handler.startsWith("static files") || handler.equals("the default servlet");
        String method = key.method();
        boolean anyMethod = method.equals(RouteKey.ANY_METHOD);
        return switch (line.scenario().kind()) {
            case OTHER_METHOD -> !files && !anyMethod;
            case TRAILING_SLASH -> !files && !key.pattern().matches("/|.*/\\*\\*");
            case OTHER_CASE -> !files && !key.pattern().equals("/");
            case THROWS -> !files && !THROWS_NOTHING.matcher(handler).matches();
            case ADDED_HEADERS, DEFAULT_CACHING, FROM_ORIGIN, PREFLIGHT -> !files;
            case PAST_LOGIN, PAST_LOGIN_IN_BROWSER, FILE_IN -> files;
            case WITHOUT_CSRF_TOKEN -> !List.of("GET", "HEAD", "OPTIONS").contains(method);
            case FETCHED -> !files && method.equals("GET");
            case IN_BROWSER -> method.equals("GET") || anyMethod;
            case FILES_LIKE, FILE_EXTENSION -> false;
            case PLAIN, PATH_VARIANT, VARIANT -> true;
        };
    }
}
