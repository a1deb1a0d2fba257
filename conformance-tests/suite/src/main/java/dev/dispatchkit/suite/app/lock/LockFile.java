package dev.dispatchkit.suite.app.lock;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Release;
import dev.dispatchkit.suite.core.io.Text;
import dev.dispatchkit.suite.core.io.TextFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads and writes the lock. What most routes have alike is written once, so that a small change is a small diff. */
public final class LockFile {
    static final int FORMAT = 2;
    static final String FIRST_LINE = "dispatchkit lock ";

    static final String STACK = "# stack: ";
    static final String END = "end";

    private static final int MAX_BYTES = 64 << 20;

    private LockFile() {}

    /** Throws {@link NoVerdictException} if the file is there, and is one that a new lock must not replace. */
    public static void requireReplaceable(Path file) {
        String text = Files.exists(file) ? TextFiles.readCommented(file, "the lock", MAX_BYTES) : "";
        Optional<String> first = text.lines()
                .map(TextFiles::strip)
                .filter(line -> line.startsWith(FIRST_LINE))
                .findFirst();
        if (first.isEmpty() && !text.isBlank() && !text.contains("\n" + Sharing.Group.ALL + "\n")) {
            throw new NoVerdictException(file + " is there already, and is no lock. It was left as it is.");
        }
        first.ifPresent(line -> requireNotNewer(line, file + ":1: "));
    }

    /** Replaces the file in one step. A lock with no answers is of format 1, which every release reads. */
    public static void write(Path file, List<RouteEntry> entries, Map<String, String> stack) {
        boolean answers =
                entries.stream().anyMatch(entry -> !entry.fact(Fact.ASKED).isNone());
        List<RouteEntry> routes = Titles.sorted(entries);
        Map<Sharing.Group, Map<Fact, String>> groups =
                answers ? Sharing.inGroups(routes) : Sharing.forEveryRoute(entries);
        TextFiles.write(file, out -> {
            out.write(FIRST_LINE + (answers ? FORMAT : 1) + "\n\n"
                    + (answers
                            ? "# What each request gets. A route has the lines of each \"every ... route\" above it, the nearest first, unless it says otherwise.\n# A made-up user with no line gets what any user does, and that what anonymous does.\n"
                            : "# The way of each request, as the framework tells it. A route has the lines of \""
                                    + Sharing.Group.ALL + "\" unless it says otherwise.\n")
                    + Release.CURRENT.stamp() + "\n");
            if (!stack.isEmpty()) {
                out.write(new TreeMap<>(stack)
                        .entrySet().stream()
                                .map(part -> part.getKey() + " " + part.getValue())
                                .collect(joining(", ", STACK, "\n")));
            }
            Map<Boolean, List<RouteEntry>> others = entries.stream()
                    .filter(entry -> !entry.isRoute()
                            && (!entry.facts().isEmpty() || !entry.handler().isEmpty()))
                    .collect(Collectors.partitioningBy(entry -> entry.title().isRequest()));
            for (RouteEntry entry : others.getOrDefault(false, List.of()).stream()
                    .sorted(Comparator.comparing(one -> one.title().toString()))
                    .toList()) {
                write(out, entry.title().toString(), entry.handler(), own(entry, Map.of()));
            }
            writeRoutes(out, routes, groups, answers);
            for (RouteEntry request : others.getOrDefault(true, List.of())) {
                write(out, request.title().toString(), "", own(request, Map.of()));
            }
            out.write("\n" + END + "\n");
        });
    }

    private static void writeRoutes(
            Writer out, List<RouteEntry> routes, Map<Sharing.Group, Map<Fact, String>> groups, boolean answers)
            throws IOException {
        Map<Map<Fact, String>, Title> lenders = new HashMap<>();
        Set<Title> titles = new HashSet<>();
        Set<Sharing.Group> unwritten = new HashSet<>(groups.keySet());
        for (RouteEntry route : routes) {
            for (Sharing.Group group : Sharing.Group.of(route.title())) {
                if (unwritten.remove(group)) {
                    write(out, group.toString(), "", groups.getOrDefault(group, Map.of()));
                }
            }
            Map<Fact, String> own = own(route, Sharing.inherited(route, groups));
            Map<Fact, String> alike = Sharing.lendable(own);
            if (answers && alike.size() > 1 && lenders.containsKey(alike)) {
                own.keySet().removeAll(alike.keySet());
                own.put(Fact.LIKE, String.valueOf(lenders.get(alike)));
            }
            if (titles.add(route.title())) {
                lenders.putIfAbsent(alike, route.title());
            }
            write(out, route.title().toString(), route.handler(), own);
        }
    }

    private static Map<Fact, String> own(RouteEntry entry, Map<Fact, String> inherited) {
        Map<Fact, String> own = new HashMap<>();
        entry.facts().forEach((fact, value) -> own.put(fact, value.toString()));
        inherited.forEach((fact, usual) -> {
            if (!own.remove(fact, usual)) {
                own.putIfAbsent(fact, Sharing.ABSENT);
            }
        });
        return own;
    }

    private static void write(Writer out, String title, String handler, Map<Fact, String> lines) throws IOException {
        out.write("\n" + columns(title, 46, handler));
        for (Map.Entry<Fact, String> line : new TreeMap<>(lines).entrySet()) {
            out.write(columns("  " + line.getKey(), line.getKey().isThrown() ? 50 : 23, line.getValue()));
        }
    }

    /** The widths are fixed, so that a long name moves no other line. */
    private static String columns(String left, int width, String right) {
        return (left + " ".repeat(Math.max(0, width - left.length()) + 2) + right).stripTrailing() + "\n";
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
        LockReader reader = new LockReader();
        int number = 0;
        try {
            while (lines.hasNext()) {
                number++;
                reader.read(lines.next().replace('\u00a0', ' ').stripTrailing(), file + ":" + number + ": ");
            }
            return reader.lock();
        } catch (IllegalArgumentException e) {
            throw new NoVerdictException(file + ":" + Math.max(1, number) + ": " + e.getMessage()
                    + ". Restore the lock, or write it anew:  " + rewrite);
        }
    }

    static void requireNotNewer(String firstLine, String place) {
        String format = firstLine.substring(FIRST_LINE.length()).strip();
        if (format.matches("[0-9]+") && !format.matches("0*[0-" + FORMAT + "]")) {
            throw new NoVerdictException(place + "the lock has format " + Text.clip(format, 20)
                    + ", and this dispatchkit reads up to " + FORMAT + ". Use a newer dispatchkit.");
        }
    }
}
