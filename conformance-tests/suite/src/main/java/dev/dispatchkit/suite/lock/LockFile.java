package dev.dispatchkit.suite.lock;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.facts.Fact;
import dev.dispatchkit.suite.facts.RouteEntry;
import dev.dispatchkit.suite.facts.Stored;
import dev.dispatchkit.suite.facts.Title;
import dev.dispatchkit.suite.facts.Value;
import dev.dispatchkit.suite.io.NoVerdictException;
import dev.dispatchkit.suite.io.Release;
import dev.dispatchkit.suite.io.Text;
import dev.dispatchkit.suite.io.TextFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes the lock. What most routes have alike is written once, so that a small change is a small diff. */
public final class LockFile {
    private static final int FORMAT = 1;
    private static final String FIRST_LINE = "dispatchkit lock ";
    private static final String DEFAULTS = "every route";
    private static final String STACK = "# stack: ";
    private static final String END = "end";
    private static final Value ABSENT = new Value.Text("-");
    private static final int MAX_BYTES = 64 << 20;
    private static final Pattern COLUMNS = Pattern.compile("\\s*\\t\\s*| {2,}");
    private static final Pattern TITLE =
            Pattern.compile("[A-Z][A-Z-]* /\\S*( (params|headers|consumes|produces|version|if) .+)?");
    private static final Pattern MERGE_MARKER = Pattern.compile("(<{7}|={7}|>{7}|\\|{7})( .*)?");

    private LockFile() {}

    /** Throws {@link NoVerdictException} if the file is there, and is one that a new lock must not replace. */
    public static void requireReplaceable(Path file) {
        String text = Files.exists(file) ? TextFiles.readCommented(file, "the lock", MAX_BYTES) : "";
        Optional<String> first = text.lines()
                .map(TextFiles::strip)
                .filter(line -> line.startsWith(FIRST_LINE))
                .findFirst();
        if (first.isEmpty() && !text.isBlank() && !text.contains("\n" + DEFAULTS + "\n")) {
            throw new NoVerdictException(file + " is there already, and is no lock. It was left as it is.");
        }
        first.ifPresent(line -> requireNotNewer(line, file + ":1: "));
    }

    /** Replaces the file in one step. */
    public static void write(Path file, List<RouteEntry> entries, Map<String, String> stack) {
        Map<Fact, Value> defaults = defaults(entries);
        TextFiles.write(file, out -> {
            out.write(FIRST_LINE + FORMAT
                    + "\n\n# The way of each request, as the framework tells it. A route has the lines of \"" + DEFAULTS
                    + "\" unless it says otherwise.\n" + Release.CURRENT.stamp() + "\n");
            if (!stack.isEmpty()) {
                out.write(new TreeMap<>(stack)
                        .entrySet().stream()
                                .map(part -> part.getKey() + " " + part.getValue())
                                .collect(joining(", ", STACK, "\n")));
            }
            for (RouteEntry entry : entries.stream()
                    .sorted(Comparator.comparing(one -> one.title().toString()))
                    .toList()) {
                if (!entry.isRoute()
                        && (!entry.facts().isEmpty() || !entry.handler().isEmpty())) {
                    write(out, entry);
                }
            }
            write(out, new RouteEntry(Title.parse(DEFAULTS), Value.none(), defaults));
            for (RouteEntry entry : Titles.sorted(entries)) {
                Map<Fact, Value> own = new HashMap<>(entry.facts());
                defaults.forEach((fact, usual) -> {
                    if (inherits(entry, fact) && !own.remove(fact, usual)) {
                        own.putIfAbsent(fact, ABSENT);
                    }
                });
                write(out, entry.with(own));
            }
            out.write("\n" + END + "\n");
        });
    }

    private static void write(Writer out, RouteEntry entry) throws IOException {
        out.write("\n" + columns(entry.title().toString(), 46, entry.handler()));
        for (Map.Entry<Fact, Value> fact : entry.facts().entrySet()) {
            out.write(columns(
                    "  " + fact.getKey(),
                    fact.getKey().isThrown() ? 50 : 23,
                    fact.getValue().toString()));
        }
    }

    /** The widths are fixed, so that a long name moves no other line. */
    private static String columns(String left, int width, String right) {
        return (left + " ".repeat(Math.max(0, width - left.length()) + 2) + right).stripTrailing() + "\n";
    }

    /** Whether the route can have such a line at all. One that gets no request has none, and a file has no exception handler. */
    private static boolean inherits(RouteEntry entry, Fact fact) {
        if (entry.facts().containsKey(Fact.TAKEN_BY) || entry.facts().containsKey(Fact.UNKNOWN)) {
            return false;
        }
        // The format tells these by the names that it gives them.
        boolean files =
                entry.handler().startsWith("static files") || entry.handler().equals("the default servlet");
        boolean plain = files || entry.handler().matches("(view|redirect|status|servlet) .*");
        String pattern = entry.title().pattern();
        return switch (fact.kind()) {
            case METHOD -> !files && !entry.title().method().equals(Title.ANY);
            case SLASH -> !files && !pattern.equals("/") && !pattern.endsWith("/**");
            case CASE -> !files && !pattern.equals("/");
            default -> !plain || !fact.isThrown();
        };
    }

    /** An unknown path's filters, and what most routes say of each exception and near miss. */
    private static Map<Fact, Value> defaults(List<RouteEntry> entries) {
        Map<Fact, Value> defaults = new HashMap<>();
        Map<Fact, Map<Value, Integer>> counts = new HashMap<>();
        for (RouteEntry entry : entries) {
            entry.facts().forEach((fact, value) -> {
                if (entry.isRoute() && (fact.isThrown() || fact.isNearMiss())) {
                    counts.computeIfAbsent(fact, any -> new TreeMap<>(Comparator.comparing(Value::toString)))
                            .merge(value, 1, Integer::sum);
                } else if (!entry.isRoute() && (fact.equals(Fact.FILTERS) || fact.equals(Fact.SECURITY))) {
                    defaults.put(fact, value);
                }
            });
        }
        counts.forEach((fact, values) -> defaults.put(
                fact,
                Collections.max(values.entrySet(), Map.Entry.comparingByValue()).getKey()));
        return defaults;
    }

    /** Every entry with all its facts. Throws {@link NoVerdictException}, with the line, for a file that is not whole. */
    public static Lock read(Path file, String rewrite) {
        if (!Files.exists(file)) {
            throw new NoVerdictException("There is no lock " + file + ". Write it with:  " + rewrite);
        }
        return TextFiles.withinMemory(file, () -> parse(file, rewrite));
    }

    private static Lock parse(Path file, String rewrite) {
        Iterator<String> lines =
                TextFiles.readCommented(file, "the lock", MAX_BYTES).lines().iterator();
        Reader reader = new Reader();
        int number = 0;
        try {
            while (lines.hasNext()) {
                number++;
                reader.read(lines.next().replace('\u00a0', ' ').stripTrailing(), file + ":" + number + ": ");
            }
            return new Lock(reader.entries(), reader.release, reader.stack);
        } catch (IllegalArgumentException e) {
            throw new NoVerdictException(file + ":" + Math.max(1, number) + ": " + e.getMessage()
                    + ". Restore the lock, or write it anew:  " + rewrite);
        }
    }

    private static void requireNotNewer(String firstLine, String place) {
        String format = firstLine.substring(FIRST_LINE.length()).strip();
        if (format.matches("[0-9]+") && !format.matches("0*[0-" + FORMAT + "]")) {
            throw new NoVerdictException(place + "the lock has format " + Text.clip(format, 20)
                    + ", and this dispatchkit reads up to " + FORMAT + ". Use a newer dispatchkit.");
        }
    }

    private static final class Reader {
        private final Map<List<String>, Map<String, String>> blocks = new LinkedHashMap<>();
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
            require(!ended, "there is text after the last line, '" + END + "'");
            String[] columns = COLUMNS.split(text, 2);
            if (!begun) {
                if (text.startsWith(FIRST_LINE)) {
                    requireNotNewer(text, place);
                }
                require(text.equals(FIRST_LINE + FORMAT), "a lock begins with '" + FIRST_LINE + FORMAT + "'");
                begun = true;
            } else if (text.equals(END)) {
                ended = true;
            } else if (Character.isWhitespace(line.charAt(0))
                    && !TITLE.matcher(columns[0]).matches()) {
                require(
                        open != null && columns.length == 2 && Stored.isFact(columns[0]),
                        quoted(text) + " is no line of a route");
                require(
                        requireNonNull(open).put(columns[0], columns[1].intern()) == null,
                        "the route has '" + columns[0] + "' twice");
            } else {
                begin(columns, text);
            }
        }

        private void readComment(String text) {
            release = Release.ofStamp(text).orElse(release);
            if (text.startsWith(STACK)) {
                Pattern.compile("([\\w-]+) (\\d[^\\s,]*)")
                        .matcher(text)
                        .results()
                        .forEach(part -> stack.put(part.group(1), part.group(2)));
            }
        }

        private void begin(String[] columns, String text) {
            boolean bare =
                    columns[0].equals(DEFAULTS) || Title.parse(columns[0]).equals(Title.APPLICATION);
            require(
                    bare
                            || (columns.length == 2
                                    && (Title.parse(columns[0]).equals(Title.UNKNOWN_PATH)
                                            || TITLE.matcher(columns[0]).matches())),
                    quoted(text) + " is no route with its handler");
            open = new HashMap<>();
            require(
                    blocks.put(List.of(columns[0], bare ? "" : columns[1]), open) == null,
                    quoted(columns[0]) + " stands twice");
        }

        List<RouteEntry> entries() {
            require(begun, "the lock is empty");
            require(ended, "the lock is cut short: its last line, '" + END + "', is missing");
            RouteEntry defaults =
                    Stored.entry(DEFAULTS, "", requireNonNullElse(blocks.remove(List.of(DEFAULTS, "")), Map.of()));
            blocks.putIfAbsent(List.of(Title.APPLICATION.toString(), ""), new HashMap<>());
            List<RouteEntry> entries = new ArrayList<>();
            blocks.forEach((head, lines) -> {
                RouteEntry own = Stored.entry(head.get(0), head.get(1), lines);
                Map<Fact, Value> facts = new HashMap<>(own.facts());
                defaults.facts().forEach((fact, usual) -> {
                    if (own.isRoute() && inherits(own, fact)) {
                        facts.putIfAbsent(fact, usual);
                    }
                });
                facts.values().removeIf(ABSENT::isLike);
                entries.add(own.with(facts));
                lines.clear();
            });
            return entries;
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
}
