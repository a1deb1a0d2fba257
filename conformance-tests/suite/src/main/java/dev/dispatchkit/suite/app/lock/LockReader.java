package dev.dispatchkit.suite.app.lock;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Stored;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.core.io.Release;
import dev.dispatchkit.suite.core.io.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a lock line by line. It throws {@link IllegalArgumentException} for what no lock has. */
final class LockReader {
    private static final Pattern COLUMNS = Pattern.compile("\\s*\\t\\s*| {2,}");
    private static final Pattern TITLE =
            Pattern.compile("[A-Z][A-Z-]* /\\S*( (params|headers|consumes|produces|version|if) .+)?");
    private static final Pattern MERGE_MARKER = Pattern.compile("(<{7}|={7}|>{7}|\\|{7})( .*)?");

    private final Map<List<String>, Map<String, String>> blocks = new LinkedHashMap<>();
    private final Map<String, Map<String, String>> byTitle = new HashMap<>();
    private @Nullable Map<String, String> open;
    private final Map<String, String> stack = new HashMap<>();
    private Release release = Release.FIRST;
    private boolean begun;
    private boolean ended;

    void read(String line, String place) {
        String text = line.strip();
        require(!MERGE_MARKER.matcher(text).matches(), "this is a merge marker");
        if (text.isEmpty() || text.startsWith("#")) {
            readComment(text);
            return;
        }
        require(!ended, "there is text after the last line, '" + LockFile.END + "'");
        String[] columns = COLUMNS.split(text, 2);
        if (!begun) {
            if (text.startsWith(LockFile.FIRST_LINE)) {
                LockFile.requireNotNewer(text, place);
            }
            require(
                    text.matches(LockFile.FIRST_LINE + "[1-" + LockFile.FORMAT + "]"),
                    "a lock begins with '" + LockFile.FIRST_LINE + LockFile.FORMAT + "'");
            begun = true;
        } else if (text.equals(LockFile.END)) {
            ended = true;
        } else if (Character.isWhitespace(line.charAt(0))
                && !TITLE.matcher(columns[0]).matches()) {
            require(
                    open != null && columns.length == 2 && Stored.isFact(columns[0]),
                    quoted(text) + " is no line of a route");
            if (Stored.fact(columns[0]).equals(Fact.LIKE)) {
                require(byTitle.containsKey(columns[1]), "no earlier route is " + quoted(columns[1]));
                Sharing.lendable(facts(requireNonNull(byTitle.get(columns[1]))))
                        .forEach((fact, words) -> requireNonNull(open).putIfAbsent(fact.toString(), words));
                return;
            }
            require(
                    columns[1].equals(Sharing.ABSENT) || Stored.isValue(Stored.fact(columns[0]), columns[1]),
                    quoted(columns[1]) + " is no answer");
            require(
                    requireNonNull(open).put(columns[0], columns[1].intern()) == null,
                    "the route has '" + columns[0] + "' twice");
        } else {
            begin(columns, text);
        }
    }

    private void readComment(String text) {
        release = Release.ofStamp(text).orElse(release);
        if (text.startsWith(LockFile.STACK)) {
            Pattern.compile("([\\w-]+) (\\d[^\\s,]*)")
                    .matcher(text)
                    .results()
                    .forEach(part -> stack.put(part.group(1), part.group(2)));
        }
    }

    private void begin(String[] columns, String text) {
        boolean bare = Sharing.Group.parse(columns[0]).isPresent()
                || Title.parse(columns[0]).isRequest()
                || Title.parse(columns[0]).equals(Title.APPLICATION)
                || Title.parse(text).equals(Title.UNKNOWN_PATH);
        require(
                bare
                        || (columns.length == 2
                                && (Title.parse(columns[0]).equals(Title.UNKNOWN_PATH)
                                        || TITLE.matcher(columns[0]).matches())),
                quoted(text) + " is no route with its handler");
        open = new HashMap<>();
        byTitle.putIfAbsent(columns[0], open);
        require(
                blocks.put(List.of(columns[0], bare ? "" : columns[1]), open) == null,
                quoted(columns[0]) + " stands twice");
    }

    Lock lock() {
        require(begun, "the lock is empty");
        require(ended, "the lock is cut short: its last line, '" + LockFile.END + "', is missing");
        Map<Sharing.Group, Map<Fact, String>> groups = new HashMap<>();
        blocks.forEach(
                (head, lines) -> Sharing.Group.parse(head.get(0)).ifPresent(group -> groups.put(group, facts(lines))));
        blocks.putIfAbsent(List.of(Title.APPLICATION.toString(), ""), new HashMap<>());
        List<RouteEntry> entries = new ArrayList<>();
        Stored.Known known = new Stored.Known();
        blocks.forEach((head, own) -> {
            if (Sharing.Group.parse(head.get(0)).isEmpty()) {
                Map<Fact, String> lines = facts(own);
                lines.values().removeIf(Sharing.ABSENT::equals);
                RouteEntry alone = known.entry(head.get(0), head.get(1), lines);
                if (alone.isRoute()) {
                    lines = Sharing.inherited(alone, groups);
                    lines.putAll(facts(own));
                    lines.values().removeIf(Sharing.ABSENT::equals);
                }
                entries.add(known.entry(head.get(0), head.get(1), lines));
            }
        });
        return new Lock(entries, release, stack);
    }

    private static Map<Fact, String> facts(Map<String, String> lines) {
        return lines.entrySet().stream()
                .collect(toMap(
                        line -> Stored.fact(line.getKey()),
                        Map.Entry::getValue,
                        (first, again) -> first,
                        HashMap::new));
    }

    private static String quoted(String text) {
        return "'" + Text.clip(text, 80) + "'";
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }
}
