package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.app.snapshot.Sight;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The counts of a run, as every report words them. */
final class Tally {
    private static final int MAX_REASONS = 12;
    private static final int NAMED_BUGS = 3;
    private static final int MAX_DEFECT_LENGTH = 160;

    static final Comparator<Outcome> WORST_FIRST = Comparator.comparingInt(List.of(
            Outcome.FAILED, Outcome.ERROR, Outcome.WARNED, Outcome.KNOWN, Outcome.PASSED, Outcome.SKIPPED)::indexOf);

    private Tally() {}

    static String subject(Run run) {
        Run.Subject subject = run.subject();
        return Stream.of(
                        subject.command() + " " + subject.name(),
                        subject.implementation(),
                        // An application's team would take the word for a Spring profile.
                        subject.profile().isEmpty() || subject.isOfApplication() ? "" : "profile " + subject.profile(),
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

    /** The verdict. That on an application counts what its authors must look at, and not the cases that show it. */
    static String conclusion(Run run) {
        if (!run.subject().isOfApplication()) {
            return run.conclusion();
        }
        List<Finding> failed = Finding.of(run, Outcome.FAILED);
        Set<String> changed = failed.stream()
                .filter(Finding::isChange)
                .flatMap(finding -> finding.alike().stream())
                .map(RouteLines::routeOf)
                .collect(Collectors.toCollection(HashSet::new));
        boolean whole = changed.remove(OwnRoutes.LOCK.id() + "/" + Text.slug(RouteKey.APPLICATION.title()));
        boolean unknown = changed.remove(OwnRoutes.LOCK.id() + "/" + Text.slug(RouteKey.UNKNOWN_PATH.title()));
        Set<String> requestIds = run.routes().rows().stream()
                .map(row -> row.latest().key())
                .filter(RouteKey::isRequest)
                .map(key -> OwnRoutes.LOCK.id() + "/" + Text.slug(key.title()))
                .filter(changed::contains)
                .collect(toSet());
        changed.removeAll(requestIds);
        long causes = failed.stream()
                .filter(finding -> finding.simplest().cause().isPresent())
                .count();
        List<String> broken = failed.stream()
                .map(Finding::simplest)
                .filter(result -> result.rule().id().equals(OwnRoutes.RULE.id()))
                .map(result -> result.id().split("/", 4)[2])
                .toList();
        long others = failed.stream().filter(finding -> !finding.isChange()).count() - causes - broken.size();
        return run.conclusion(Stream.of(
                        changed.isEmpty() ? "" : Text.count(changed.size(), "route") + " changed",
                        requestIds.isEmpty() ? "" : Text.count(requestIds.size(), "request") + " of yours changed",
                        unknown ? "the handling of unknown paths changed" : "",
                        whole ? "the application's configuration changed" : "",
                        broken.isEmpty() ? "" : Text.count(Set.copyOf(broken).size(), "rule") + " of yours not kept",
                        causes == 0 ? "" : Text.count(causes, "cause") + " of wrong responses",
                        others == 0 ? "" : Text.count(others, failed.size() > others ? "other finding" : "finding"))
                .filter(part -> !part.isEmpty())
                .collect(joining(", ")));
    }

    /** What a run on an application has asked. */
    static String asked(Run run) {
        Map<Boolean, Long> judged = run.cases().stream()
                .filter(result ->
                        result.outcome().isJudged() && !result.rule().topic().equals(OwnRoutes.TOPIC))
                .collect(Collectors.partitioningBy(
                        result -> result.rule().topic().equals("probe"), counting()));
        long probed = judged.getOrDefault(true, 0L);
        long others = judged.getOrDefault(false, 0L);
        Sight sight = Sight.of(run.routes().blocks());
        long requests = run.routes().requestCount();
        long skipped = run.count(Outcome.SKIPPED);
        return Stream.of(
                        share(sight, RouteKey::isRoute, run.routes().routeCount(), "route") + comparedWith(run),
                        reallyCalled(run),
                        requests == 0 ? "" : share(sight, RouteKey::isRequest, requests, "request") + " of yours",
                        probed == 0 ? "" : Text.count(probed, "case") + " on its own paths",
                        others == 0
                                ? ""
                                : Text.count(others, "case") + " through its filters, interceptors and error handling",
                        run.count(Outcome.KNOWN) == 0 ? "" : run.count(Outcome.KNOWN) + " accepted",
                        skipped == 0 ? "" : skipped + " skipped")
                .filter(part -> !part.isEmpty())
                .collect(joining("; ", "Judged: ", ""));
    }

    private static String comparedWith(Run run) {
        Optional<String> earlier = run.subject().against();
        if (earlier.isPresent()) {
            return (run.routes().hasChanges() ? ", against " : ", all matching ") + earlier.get();
        }
        if (run.routes().accept().isEmpty()) {
            return run.subject().writesLock() ? "" : ", with no lock";
        }
        return run.routes().hasChanges() ? "" : ", all matching the lock";
    }

    /** How many routes' handlers have run. A dry run stops before the handler, so that is none by default. */
    private static String reallyCalled(Run run) {
        long called = run.routes().blocks().stream()
                .filter(block ->
                        block.key().isRoute() && block.route().answers().has(Scenario.FETCHED))
                .count();
        if (called > 0) {
            return Text.count(called, "route") + " got a real request";
        }
        boolean ofProbe =
                run.cases().stream().anyMatch(result -> result.rule().topic().equals("probe"));
        return run.routes().requestCount() > 0 || run.routes().routeCount() == 0 || ofProbe ? "" : "no handler was run";
    }

    /** The one line in which a gate mentions the defects that do not fail it. */
    static Optional<String> knownDefects(Run run) {
        List<Finding> defects = Finding.knownDefects(run);
        if (defects.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("KNOWN   " + Text.count(defects.size(), "defect") + " that "
                + run.subject().against().map(earlier -> earlier + " has too").orElse("the lock records")
                + (defects.size() == 1 ? ": " : ", such as: ")
                + Text.clip(defects.get(0).defect(), MAX_DEFECT_LENGTH));
    }

    /** Such as "11 routes", or "8 of 11 routes (2 only in part)". */
    private static String share(Sight sight, Predicate<RouteKey> counted, long total, String noun) {
        long unjudged = sight.unjudged().keySet().stream().filter(counted).count();
        long partial = sight.partial().keySet().stream().filter(counted).count();
        return (unjudged == 0 ? "" : (total - unjudged) + " of ")
                + Text.count(total, noun)
                + (partial == 0 ? "" : " (" + partial + " only in part)");
    }

    /** Those of its versions, whether or not a case has shown them. */
    static Optional<String> knownBugs(Run run) {
        return run.routes().blocks().stream()
                .filter(Block.OfApplication.class::isInstance)
                .map(block -> ((Block.OfApplication) block).application().knownBugs())
                .filter(bugs -> !bugs.isEmpty())
                .findFirst()
                .map(bugs -> "Known bugs in your versions of Spring and the container: "
                        + bugs.stream().limit(NAMED_BUGS).collect(joining(", "))
                        + (bugs.size() > NAMED_BUGS ? " and " + (bugs.size() - NAMED_BUGS) + " more" : ""));
    }

    static Optional<String> choices(Run run) {
        return run.choices().isEmpty()
                ? Optional.empty()
                : Optional.of("Detected settings: " + String.join(", ", run.choices()));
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
        List<Map.Entry<String, Integer>> reasons = Finding.of(run, Outcome.SKIPPED).stream()
                .collect(toMap(one -> one.simplest().note(), Finding::count, Integer::sum, LinkedHashMap::new))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .toList();
        reasons.stream()
                .limit(most)
                .forEach(reason -> lines.add(String.format("%6d  %s", reason.getValue(), reason.getKey())));
        if (reasons.size() > most) {
            lines.add(String.format(
                    "%6d  for other reasons",
                    reasons.stream().skip(most).mapToInt(Map.Entry::getValue).sum()));
        }
        return lines;
    }
}
