package dev.dispatchkit.suite.core.report;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import dev.dispatchkit.suite.probe.ProbeRules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The answers that changed between two runs, whatever their outcomes. */
public final class Diff {
    private static final int MAX_LINES = 6;

    /** @param group of those that share it, one is shown */
    private record Answers(String group, Supplier<List<AnswerLines.Line>> facts) {
        static final Answers ABSENT =
                new Answers("", () -> List.of(new AnswerLines.Line("absent from this run", true)));
    }

    private record Change(String id, List<AnswerLines.Line> before, List<AnswerLines.Line> after) {
        /** Such changes come first. */
        boolean isMajor() {
            return Stream.concat(before.stream(), after.stream()).anyMatch(AnswerLines.Line::major);
        }
    }

    private final Map<String, List<Change>> byRule = new LinkedHashMap<>();
    private final String heading;
    private final int compared;

    public Diff(Run before, Run after, Predicate<String> selected) {
        Map<String, Answers> old = byId(before);
        Map<String, Answers> current = byId(after);
        List<String> ids = Stream.concat(old.keySet().stream(), current.keySet().stream())
                .distinct()
                .filter(selected)
                .toList();
        if (ids.stream().noneMatch(id -> old.containsKey(id) && current.containsKey(id))) {
            throw new NoVerdictException(
                    "The two reports have no case in common" + (ids.isEmpty() ? " that --only matches." : "."));
        }
        for (String id : ids) {
            List<AnswerLines.Line> was =
                    old.getOrDefault(id, Answers.ABSENT).facts().get();
            List<AnswerLines.Line> is =
                    current.getOrDefault(id, Answers.ABSENT).facts().get();
            if (!was.equals(is)) {
                Answers either = requireNonNull(old.getOrDefault(id, current.get(id)));
                byRule.computeIfAbsent(either.group(), rule -> new ArrayList<>())
                        .add(new Change(id, without(was, is), without(is, was)));
            }
        }
        compared = ids.size();
        heading = Text.visible("- " + label(before)) + "\n" + Text.visible("+ " + label(after)) + "\n\n";
    }

    public boolean isEmpty() {
        return byRule.isEmpty();
    }

    /** One case for each rule, and each listed URL; or with {@code verbose} every case. */
    public String text(boolean verbose) {
        if (isEmpty()) {
            return "No response changed in " + Text.count(compared, "case") + ".\n";
        }
        StringBuilder out = new StringBuilder(heading);
        Comparator<Change> majorFirst = Comparator.comparing(change -> !change.isMajor());
        byRule.values().stream()
                .map(changes -> changes.stream().sorted(majorFirst).toList())
                .sorted(Comparator.comparing(changes -> changes.get(0), majorFirst))
                .forEach(changes -> {
                    for (Change change : verbose ? changes : changes.subList(0, 1)) {
                        out.append(Text.visible(change.id()))
                                .append(
                                        verbose || changes.size() == 1
                                                ? ""
                                                : "   (and " + Text.count(changes.size() - 1, "more case") + ")")
                                .append('\n');
                        change.before().stream()
                                .limit(MAX_LINES)
                                .forEach(line -> out.append("  - ")
                                        .append(Text.visible(Text.clip(line.text(), 160)))
                                        .append('\n'));
                        change.after().stream()
                                .limit(MAX_LINES)
                                .forEach(line -> out.append("  + ")
                                        .append(Text.visible(Text.clip(line.text(), 160)))
                                        .append('\n'));
                    }
                });
        return out + "\n" + byRule.values().stream().mapToInt(List::size).sum() + " of " + Text.count(compared, "case")
                + " changed, in "
                + Text.count(
                        byRule.keySet().stream()
                                .map(group -> group.startsWith(ProbeRules.LISTED) ? ProbeRules.LISTED : group)
                                .distinct()
                                .count(),
                        "rule")
                + ".\n";
    }

    private static List<AnswerLines.Line> without(List<AnswerLines.Line> lines, List<AnswerLines.Line> others) {
        List<AnswerLines.Line> left = new ArrayList<>(lines);
        others.forEach(left::remove);
        return left;
    }

    /** A route stands for the cases of the lock, so that two runs can be compared with or without one. */
    private static Map<String, Answers> byId(Run run) {
        Map<String, Answers> all = new LinkedHashMap<>();
        run.routes().blocks().forEach(block -> {
            String id = OwnRoutes.LOCK.id() + "/" + Text.slug(block.key().title());
            all.putIfAbsent(id, new Answers(id, () -> AnswerLines.of(block)));
        });
        run.cases().stream()
                .filter(result -> !result.rule().id().equals(OwnRoutes.LOCK.id()))
                .forEach(result -> all.putIfAbsent(
                        result.id(),
                        new Answers(
                                result.rule().id().equals(ProbeRules.LISTED)
                                        ? result.id()
                                        : result.rule().id(),
                                () -> AnswerLines.of(result))));
        return all;
    }

    private static String label(Run run) {
        return run.subject().implementation().isEmpty()
                ? run.subject().url()
                : run.subject().implementation();
    }
}
