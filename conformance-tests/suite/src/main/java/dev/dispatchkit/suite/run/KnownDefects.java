package dev.dispatchkit.suite.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.core.report.Finding;
import dev.dispatchkit.suite.core.report.Shell;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Cause;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.zip.CRC32;

/**
 * The defects that an application already had when its lock was written. They do not fail the gate, and any other does.
 *
 * <p>A defect is recognised by the cases that it fails, and never by its description. So it is still the same defect
 * after the class that causes it has been renamed.
 *
 * @param byDescription for each defect, a short fingerprint of each of its cases, with spaces between them
 */
record KnownDefects(Map<String, String> byDescription) {
    private static final int MAX_DESCRIPTION = 300;

    /** Every cause that makes this run red, other than a broken rule of the team's. */
    static KnownDefects of(Run run) {
        Map<String, SortedSet<String>> found = new TreeMap<>();
        for (Finding finding : Finding.red(run)) {
            finding.alike().stream()
                    .filter(result -> isDefect(result, run))
                    .forEach(result -> found.computeIfAbsent(
                                    Text.visible(Text.clip(finding.defect(), MAX_DESCRIPTION)), any -> new TreeSet<>())
                            .add(fingerprint(result)));
        }
        Map<String, String> lines = new TreeMap<>();
        found.forEach((description, cases) -> lines.put(description, String.join(" ", cases)));
        return new KnownDefects(lines);
    }

    private static boolean isDefect(CaseResult result, Run run) {
        return run.isRed(result)
                && !result.rule().equals(OwnRoutes.LOCK)
                && !result.rule().equals(OwnRoutes.RULE);
    }

    /** The ids of a tie and of a mapping that never wins have the names of handlers, so their requests stand for them. */
    private static String fingerprint(CaseResult result) {
        boolean namesHandlers =
                result.rule().equals(OwnRoutes.TIE) || result.rule().equals(OwnRoutes.NEVER_WINS);
        String identity = result.exchange()
                .filter(request -> namesHandlers)
                .map(request -> result.rule().id() + " " + Shell.request(request))
                .orElse(result.id());
        CRC32 checksum = new CRC32();
        checksum.update(identity.getBytes(UTF_8));
        return Long.toString(checksum.getValue(), Character.MAX_RADIX);
    }

    private static List<String> fingerprintsIn(String line) {
        return List.of(line.split(" ", -1));
    }

    /**
     * Turns the failures of these defects into known ones.
     *
     * @param whole whether the run has asked every case, so that a defect which does not show has been fixed
     */
    Run excuse(Run run, boolean whole) {
        if (byDescription.isEmpty()) {
            return run;
        }
        Set<String> recorded = byDescription.values().stream()
                .flatMap(line -> fingerprintsIn(line).stream())
                .collect(toSet());
        List<CaseResult> failures =
                run.cases().stream().filter(result -> isDefect(result, run)).toList();
        // A new release of Spring can bring further cases, which an old defect then fails too.
        Map<Cause, Integer> recordedMajority = new HashMap<>();
        failures.forEach(result -> result.cause()
                .ifPresent(cause ->
                        recordedMajority.merge(cause, recorded.contains(fingerprint(result)) ? 1 : -1, Integer::sum)));
        // A new defect can also fail a recorded case, which then counts with the new defect.
        Predicate<CaseResult> known = result -> {
            int majority = result.cause().map(recordedMajority::get).orElse(0);
            return majority == 0 ? recorded.contains(fingerprint(result)) : majority > 0;
        };
        List<CaseResult> cases = run.cases().stream()
                .map(result -> isDefect(result, run) && known.test(result)
                        ? result.excused(Optional.of(Reason.Kind.IN_LOCK.with()))
                        : result)
                .toList();
        List<String> notices = new ArrayList<>(whole ? fixed(run) : List.of());
        notices.addAll(run.notices());
        return run.with(cases, run.staleEntries()).withNotices(notices);
    }

    private List<String> fixed(Run run) {
        Set<String> notPassed = run.cases().stream()
                .filter(result ->
                        run.isRed(result) || result.outcome() == Outcome.KNOWN || result.outcome() == Outcome.ERROR)
                .map(KnownDefects::fingerprint)
                .collect(toSet());
        return byDescription.entrySet().stream()
                .filter(defect -> Collections.disjoint(notPassed, fingerprintsIn(defect.getValue())))
                .map(defect ->
                        "The lock has a defect that this run did not find. Write the lock again, so that the gate fails if it comes back: "
                                + defect.getKey())
                .toList();
    }
}
