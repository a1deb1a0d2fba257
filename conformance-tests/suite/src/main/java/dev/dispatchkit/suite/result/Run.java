package dev.dispatchkit.suite.result;

import dev.dispatchkit.suite.io.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * Everything that one run found.
 *
 * @param staleEntries baseline lines that must be deleted; each makes the gate red
 * @param diagnoses causes that keep many cases from being judged
 * @param choices what the application has chosen, as the fixture names it
 * @param notices baseline lines that are no longer needed, and do no harm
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
     * @param command {@code check}, {@code probe}, {@code routes} or {@code gate}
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
        /** The built file if the run has started one, and otherwise the URL. */
        public String name() {
            return arguments.indexOf("--app") == 0 && arguments.size() > 1 ? arguments.get(1) : url;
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

    /** Whether the gate is not green for a reason that no single case shows. */
    public boolean hasFaultOfItsOwn() {
        return !staleEntries.isEmpty() || count(Outcome.SKIPPED) == cases.size();
    }

    public Verdict verdict() {
        if (count(Outcome.ERROR) > 0
                || cases.stream().noneMatch(result -> result.outcome().isJudged())) {
            return Verdict.NONE;
        }
        return !staleEntries.isEmpty() || cases.stream().anyMatch(this::isRed) ? Verdict.RED : Verdict.GREEN;
    }

    /** The verdict and its reason, in one sentence. */
    public String conclusion() {
        List<String> reasons = new ArrayList<>();
        if (count(Outcome.ERROR) > 0) {
            reasons.add(Text.count(count(Outcome.ERROR), "case") + " could not be judged");
        } else if (verdict() == Verdict.NONE) {
            reasons.add("no case was judged");
        }
        if (count(Outcome.FAILED) > 0) {
            reasons.add(Text.count(count(Outcome.FAILED), "case") + " failed");
        }
        if (strict && count(Outcome.WARNED) > 0) {
            reasons.add(Text.count(count(Outcome.WARNED), "case") + " warned in a strict run");
        }
        if (!staleEntries.isEmpty()) {
            reasons.add("the baseline has " + Text.count(staleEntries.size(), "line") + " to mend");
        }
        return verdict().label() + (reasons.isEmpty() ? "" : ": " + String.join(", ", reasons));
    }
}
