package dev.dispatchkit.suite.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.io.Text;
import dev.dispatchkit.suite.result.CaseResult;
import dev.dispatchkit.suite.result.Outcome;
import dev.dispatchkit.suite.result.Run;
import dev.dispatchkit.suite.rule.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The counts of a run, as every report words them. */
final class Tally {
    private static final int MAX_REASONS = 12;

    static final Comparator<Outcome> WORST_FIRST = Comparator.comparingInt(List.of(
            Outcome.FAILED, Outcome.ERROR, Outcome.WARNED, Outcome.KNOWN, Outcome.PASSED, Outcome.SKIPPED)::indexOf);

    private Tally() {}

    static String subject(Run run) {
        Run.Subject subject = run.subject();
        return Stream.of(
                        subject.command() + " " + subject.name(),
                        subject.implementation(),
                        subject.profile().isEmpty() ? "" : "profile " + subject.profile(),
                        subject.shard().count() > 1 ? "shard " + subject.shard() : "",
                        subject.selection().isEmpty() ? "" : "only " + String.join(" ", subject.selection()))
                .filter(part -> !part.isEmpty())
                .collect(joining(", "));
    }

    static Map<String, List<CaseResult>> byRule(Run run) {
        return run.cases().stream()
                .collect(groupingBy(result -> result.rule().id(), LinkedHashMap::new, Collectors.toList()));
    }

    static Outcome worst(List<CaseResult> cases) {
        return cases.stream().map(CaseResult::outcome).min(WORST_FIRST).orElseThrow();
    }

    /** The simplest of the cases that ended worst. */
    static CaseResult telling(List<CaseResult> cases) {
        Outcome worst = worst(cases);
        return Finding.simplest(
                cases.stream().filter(result -> result.outcome() == worst).toList());
    }

    /** Such as "2 failed, 5 passed". */
    static String brief(List<CaseResult> cases) {
        return cases.stream()
                .collect(groupingBy(CaseResult::outcome, () -> new TreeMap<>(WORST_FIRST), counting()))
                .entrySet()
                .stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(joining(", "));
    }

    static String sentence(Run run) {
        return Text.count(run.ruleCount(), "rule") + ", "
                + Text.count(run.cases().size(), "case") + ": "
                + Stream.of(Outcome.values())
                        .map(outcome -> run.count(outcome) + " " + outcome)
                        .collect(joining(", "));
    }

    static Optional<String> choices(Run run) {
        return Optional.of("Choices: " + String.join(", ", run.choices()))
                .filter(any -> !run.choices().isEmpty());
    }

    /** How many cases of each topic were judged. Only a core topic is named if none was. */
    static String judged(Run run) {
        return run.cases().stream()
                .collect(groupingBy(
                        result -> result.rule().topic(),
                        LinkedHashMap::new,
                        Collectors.filtering(result -> result.outcome().isJudged(), counting())))
                .entrySet()
                .stream()
                .filter(topic -> topic.getValue() > 0 || Rule.CORE_TOPICS.contains(topic.getKey()))
                .map(topic -> topic.getKey() + " " + topic.getValue())
                .collect(Collectors.collectingAndThen(
                        joining(", "), topics -> "Judged: " + (topics.isEmpty() ? "nothing" : topics)));
    }

    /** A heading row, then one row for each topic. */
    static List<List<String>> table(Run run) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of("topic", "rules", "cases"),
                        Stream.of(Outcome.values()).map(Outcome::toString))
                .toList());
        run.cases().stream()
                .collect(groupingBy(result -> result.rule().topic(), LinkedHashMap::new, Collectors.toList()))
                .forEach((topic, cases) -> {
                    Run part = run.with(cases, List.of());
                    Stream<Long> counts = Stream.concat(
                            Stream.of(part.ruleCount(), (long) cases.size()),
                            Stream.of(Outcome.values()).map(part::count));
                    rows.add(Stream.concat(Stream.of(topic), counts.map(String::valueOf))
                            .toList());
                });
        return rows;
    }

    /** How much was skipped and why, so that claiming little cannot look like passing. */
    static List<String> skipped(Run run) {
        return skipped(run, MAX_REASONS);
    }

    static List<String> skipped(Run run, int most) {
        long skipped = run.count(Outcome.SKIPPED);
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                "Skipped %d of %s (%.1f%%)%s",
                skipped,
                Text.count(run.cases().size(), "case"),
                100.0 * skipped / Math.max(1, run.cases().size()),
                skipped == 0 ? "" : ":"));
        List<Finding> reasons = Finding.of(run, Outcome.SKIPPED).stream()
                .sorted(Comparator.comparingInt(Finding::count).reversed())
                .toList();
        reasons.stream()
                .limit(most)
                .forEach(reason -> lines.add(String.format(
                        "%6d  %s", reason.count(), reason.simplest().note())));
        if (reasons.size() > most) {
            lines.add(String.format(
                    "%6d  for other reasons",
                    reasons.stream().skip(most).mapToInt(Finding::count).sum()));
        }
        return lines;
    }
}
