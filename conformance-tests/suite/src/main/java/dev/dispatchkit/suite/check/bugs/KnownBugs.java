package dev.dispatchkit.suite.check.bugs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.result.CaseResult;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads {@code known-bugs.txt}, whose first lines give its format. */
public final class KnownBugs {
    private static final List<KnownBug> ALL = read();

    private KnownBugs() {}

    public static List<KnownBug> all() {
        return ALL;
    }

    /** The bugs of a server with these versions. */
    public static List<KnownBug> of(Map<String, String> versions) {
        return ALL.stream().filter(bug -> bug.isIn(versions)).toList();
    }

    /** Their names, in order. */
    public static Set<String> names(Map<String, String> versions) {
        return of(versions).stream().map(KnownBug::name).collect(Collectors.toCollection(TreeSet::new));
    }

    /** The results, with each failure that is such a bug's as a warning. */
    public static List<CaseResult> excuse(List<CaseResult> results, Map<String, String> versions) {
        List<CaseResult> excused = new ArrayList<>(results);
        // A request can set off several bugs. The bug that lists the case is the one that was shown to fail it.
        List<KnownBug> bugs = of(versions);
        bugs.forEach(bug -> excused.replaceAll(result -> bug.lists(result) ? bug.excuse(result, versions) : result));
        bugs.forEach(bug -> excused.replaceAll(result -> bug.excuse(result, versions)));
        return excused;
    }

    private static List<KnownBug> read() {
        try (InputStream in = requireNonNull(KnownBugs.class.getResourceAsStream("known-bugs.txt"))) {
            return Stream.of(new String(in.readAllBytes(), UTF_8).split("\\R\\R", -1))
                    .flatMap(KnownBugs::parse)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Stream<KnownBug> parse(String paragraph) {
        return values(paragraph, "on").map(line -> {
            String[] title = values(paragraph, "bug").findFirst().orElseThrow().split(": ", 2);
            return new KnownBug(
                    title[0],
                    Stream.of(line.split("\\|", 2)[0].split(",", -1))
                            .map(KnownBug.Range::parse)
                            .toList(),
                    values(paragraph, "cases")
                            .flatMap(globs -> Stream.of(globs.split(" ", -1)))
                            .map(Glob::new)
                            .toList(),
                    values(paragraph, "request").map(Pattern::compile).toList(),
                    values(paragraph, "symptom").map(Symptom::parse).toList(),
                    title[1]);
        });
    }

    private static Stream<String> values(String paragraph, String key) {
        return paragraph
                .lines()
                .filter(line -> line.startsWith(key + " "))
                .map(line -> line.substring(key.length()).strip());
    }
}
