package dev.dispatchkit.suite.core.result;

import static java.util.stream.Collectors.toMap;

import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Everything that one run found.
 *
 * @param staleEntries baseline lines that must be deleted; each makes the gate red
 * @param diagnoses causes that keep many cases from being judged
 * @param choices what the application has chosen, as the fixture names it
 * @param notices what does no harm: baseline lines that are no longer needed, and what a port should have next
 */
public record Run(
        Subject subject,
        boolean strict,
        List<CaseResult> cases,
        List<String> staleEntries,
        List<String> diagnoses,
        RouteMap routes,
        List<String> choices,
        List<String> notices) {

    public Run(
            Subject subject,
            boolean strict,
            List<CaseResult> cases,
            List<String> staleEntries,
            List<String> diagnoses) {
        this(subject, strict, cases, staleEntries, diagnoses, RouteMap.NONE, List.of(), List.of());
    }
    /**
     * What was run against what.
     *
     * @param command {@code check}, {@code probe}, {@code routes}, {@code lock} or {@code gate}
     * @param arguments what, after the command, names the same server again, such as the URL and a profile
     * @param selection the {@code --only} patterns
     */
    public record Subject(
            String command,
            String url,
            List<String> arguments,
            String implementation,
            String profile,
            List<String> selection,
            Shard shard) {
        public static final String CORE = "--core";

        /** Whether only the core of the contract was asked. */
        public boolean isOfCore() {
            return arguments.stream().takeWhile(word -> !word.equals("--")).anyMatch(CORE::equals);
        }

        /** Whether it is neither a selection nor a shard. */
        public boolean isWhole() {
            return selection.isEmpty() && shard.count() == 1;
        }

        /** Whether it judges one release of an application, and not a framework or a URL. */
        public boolean isOfApplication() {
            return command.equals("gate") || command.equals("routes") || writesLock();
        }

        /** Whether it is a run of the command {@code lock}. */
        public boolean writesLock() {
            return command.equals("lock");
        }

        /** The earlier build that the application was compared with, in place of a lock. */
        public Optional<String> against() {
            return arguments.stream()
                    .takeWhile(word -> !word.equals("--"))
                    .dropWhile(word -> !word.equals("--against"))
                    .skip(1)
                    .findFirst();
        }

        /** Whether the run has started the server on a port of its own choice, which is gone afterwards. */
        public boolean isLaunched() {
            return arguments.indexOf("--app") == 0 && arguments.size() > 1;
        }

        /** The built file if the run has started one, and otherwise the URL. */
        public String name() {
            return isLaunched() ? arguments.get(1) : url;
        }
    }

    public Run with(List<CaseResult> otherCases, List<String> otherStaleEntries) {
        return new Run(subject, strict, otherCases, otherStaleEntries, diagnoses, routes, choices, notices);
    }

    public Run withNotices(List<String> others) {
        return new Run(subject, strict, cases, staleEntries, diagnoses, routes, choices, others);
    }

    public long count(Outcome outcome) {
        return cases.stream().filter(result -> result.outcome() == outcome).count();
    }

    public long ruleCount() {
        return cases.stream().map(result -> result.rule().id()).distinct().count();
    }

    public boolean isRed(CaseResult result) {
        return result.outcome() == Outcome.FAILED || (strict && result.outcome() == Outcome.WARNED);
    }

    /** The core topics of which a whole run has skipped every case. A shard or a selection leaves out what it likes. */
    public List<String> topicsLeftOut() {
        if (!subject.isWhole()) {
            return List.of();
        }
        Map<String, Boolean> skipped = cases.stream()
                .collect(toMap(
                        result -> result.rule().topic(),
                        result -> result.outcome() == Outcome.SKIPPED,
                        Boolean::logicalAnd));
        return Rule.CORE_TOPICS.stream()
                .filter(topic -> skipped.getOrDefault(topic, false))
                .toList();
    }

    private boolean isTooThin() {
        return topicsLeftOut().size() > 1;
    }

    /** Whether the gate is not green for a reason that no single case shows. */
    public boolean hasFaultOfItsOwn() {
        return !staleEntries.isEmpty() || isTooThin() || count(Outcome.SKIPPED) == cases.size();
    }

    /**
     * An error leaves no verdict, with two exceptions. A failure on the application's own routes is certain whatever else
     * could not be judged, and losing sight of a route never hides a failure.
     */
    public Verdict verdict() {
        long lost = cases.stream()
                .filter(result -> result.reason().is(Reason.Kind.LOST_SIGHT))
                .count();
        boolean routeFailed = cases.stream()
                .anyMatch(result -> result.outcome() == Outcome.FAILED
                        && result.rule().topic().equals(Rule.ROUTES_TOPIC));
        if ((count(Outcome.ERROR) > lost && !routeFailed)
                || cases.stream().noneMatch(result -> result.outcome().isJudged())) {
            return Verdict.NONE;
        }
        if (!staleEntries.isEmpty() || isTooThin() || cases.stream().anyMatch(this::isRed)) {
            return Verdict.RED;
        }
        return lost > 0 ? Verdict.NONE : Verdict.GREEN;
    }

    /** The verdict and its reason, in one sentence. */
    public String conclusion() {
        return conclusion(Text.count(count(Outcome.FAILED), "case") + " failed");
    }

    /** The same, with other words for the failures, if there are any. */
    public String conclusion(String failures) {
        List<String> reasons = new ArrayList<>();
        if (count(Outcome.ERROR) > 0) {
            reasons.add(Text.count(count(Outcome.ERROR), "case") + " could not be judged");
        } else if (verdict() == Verdict.NONE) {
            reasons.add("no case was judged");
        }
        if (count(Outcome.FAILED) > 0) {
            reasons.add(failures);
        }
        if (strict && count(Outcome.WARNED) > 0) {
            reasons.add(Text.count(count(Outcome.WARNED), "case") + " warned in a strict run");
        }
        if (!staleEntries.isEmpty()) {
            reasons.add("the baseline has " + Text.count(staleEntries.size(), "line") + " to fix");
        }
        List<String> leftOut = topicsLeftOut();
        if (leftOut.size() > 1) {
            reasons.add("only " + (Rule.CORE_TOPICS.size() - leftOut.size())
                    + " of the 5 core topics could be judged, and a whole run needs 4 (left out: "
                    + String.join(", ", leftOut) + ")");
        } else if (!leftOut.isEmpty()) {
            reasons.add("the core topic " + leftOut.get(0) + " was left out");
        }
        return verdict().label()
                + (subject.isOfCore() ? " on the core" : "")
                + (reasons.isEmpty() ? "" : ": " + String.join(", ", reasons));
    }
}
