package dev.dispatchkit.suite.core.baseline;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.catalog.Additions;
import dev.dispatchkit.suite.check.catalog.Adjustments;
import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.catalog.Remarks;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Level;
import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Release;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.QuerySecrets;
import dev.dispatchkit.suite.core.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A text file of accepted failures: one id or glob a line, with its reason after {@code #}. A list in braces stands for several. */
public final class Baseline {
    private static final Pattern ENTRY = Pattern.compile("[^\\s,;\"']+");

    /** A line with a list in braces is one of these for each. The glob is null on a blank line or a comment. */
    private record Line(int number, String text, @Nullable Glob glob, String reason) {
        boolean covers(String id) {
            return glob != null && glob.matches(id);
        }
    }

    /**
     * What a line may name.
     *
     * @param ids every case of this command, whether or not it was in this run
     * @param elsewhere whether a line is for the other command, or for a URL that was not probed
     */
    public record Known(List<String> ids, Predicate<Glob> elsewhere) {}

    private final Path file;
    private final List<Line> lines = new ArrayList<>();

    private Baseline(Path file, String content) {
        this.file = file;
        int number = 0;
        for (String text : content.lines().toList()) {
            number++;
            String[] parts = text.split("#", 2);
            String id = TextFiles.strip(parts[0]);
            List<String> members = Departures.members(id);
            if (!id.isEmpty() && !members.stream().allMatch(ENTRY.asMatchPredicate())) {
                throw new NoVerdictException(
                        file + ":" + number + ": '" + Text.clip(id, 80)
                                + "' is not one id or glob. Put one on each line, or several as {a,b}, and # before its reason.");
            }
            for (String member : members) {
                lines.add(new Line(
                        number,
                        text.stripTrailing(),
                        id.isEmpty() ? null : new Glob(QuerySecrets.masked(member)),
                        parts.length > 1 ? TextFiles.strip(parts[1]) : ""));
            }
        }
    }

    public static Baseline read(Path file) {
        return new Baseline(file, TextFiles.readCommented(file, "the baseline"));
    }

    public static Baseline readIfPresent(Path file) {
        return Files.exists(file) ? read(file) : new Baseline(file, "");
    }

    /** The release that wrote it. */
    public Release release() {
        return lines.stream()
                .flatMap(line -> Release.ofStamp(line.text()).stream())
                .findFirst()
                .orElse(Release.FIRST);
    }

    /** Turns listed failures into {@code known}, and finds the lines that no longer excuse anything. */
    public Run apply(Run run, Known known) {
        List<CaseResult> cases =
                run.cases().stream().map(result -> excuse(result, run)).toList();
        List<String> stale = new ArrayList<>();
        List<String> notices = new ArrayList<>(run.notices());
        for (Line line : lines) {
            String place = file + ":" + line.number() + ": ";
            idleness(line, run, known)
                    .ifPresentOrElse(
                            why -> notices.add(place + "'" + line.glob() + "' is no longer needed: " + why),
                            () -> staleness(line, run, known)
                                    .ifPresent(why -> stale.add(place
                                            + (size(line) > 1 ? "take this out of the line: '" : "delete this line: '")
                                            + line.glob() + "' " + why)));
        }
        return run.with(cases, stale).withNotices(notices.stream().distinct().toList());
    }

    private long size(Line line) {
        return lines.stream().filter(other -> other.number() == line.number()).count();
    }

    /** The run, with no case red that is later than the file. Its owners have had no chance to accept those. */
    public static Run spare(Run run, Additions additions, Release written, Path file) {
        Reason.Kind kind = run.strict() ? Reason.Kind.NEWER_IN_STRICT_RUN : Reason.Kind.NEWER;
        return run.with(
                run.cases().stream()
                        .map(result -> {
                            Release brought = additions.releaseOf(result.id());
                            return run.isRed(result) && brought.compareTo(written) > 0
                                    ? result.excused(Optional.of(kind.with(brought, file)))
                                    : result;
                        })
                        .toList(),
                run.staleEntries());
    }

    /** A known bug or a broken should is red in a strict run, and there its line still serves. */
    private CaseResult excuse(CaseResult result, Run run) {
        return result.outcome() != Outcome.FAILED && !isStrictFailure(result, run)
                ? result
                : result.excused(lineFor(result.id())
                        .map(line -> line.reason().isEmpty()
                                ? Reason.Kind.ACCEPTED.with()
                                : Reason.Kind.ACCEPTED_BECAUSE.with(line.reason())));
    }

    private static boolean isStrictFailure(CaseResult result, Run run) {
        return run.strict() && (result.reason().is(Reason.Kind.KNOWN_BUG) || isBrokenShould(result));
    }

    private static boolean isBrokenShould(CaseResult result) {
        return result.outcome() == Outcome.WARNED && result.rule().level() == Level.SHOULD;
    }

    /** Why a line's cases are green though the server has not changed: the kit has learnt of a choice or a known bug, or asks less. */
    private static Optional<String> idleness(Line line, Run run, Known known) {
        List<CaseResult> results =
                run.cases().stream().filter(result -> line.covers(result.id())).toList();
        if (results.size() < known.ids().stream().filter(line::covers).count()
                || results.stream().anyMatch(result -> isFailure(result, run) || result.outcome() == Outcome.ERROR)
                || isUnclaimed(results)) {
            return Optional.empty();
        }
        return results.stream()
                .flatMap(result -> explanation(result, run).stream())
                .findFirst();
    }

    private static Optional<String> explanation(CaseResult result, Run run) {
        if (result.reason().is(Reason.Kind.CHOICE, Reason.Kind.RULED_OUT, Reason.Kind.KNOWN_BUG, Reason.Kind.NOT_BOUND)
                || (result.reason().is(Reason.Kind.TOLERATED) && Remarks.mayBeInBaselineThoughTolerated(result.id()))) {
            return Optional.of(result.note());
        }
        if (isBrokenShould(result)) {
            return Optional.of("the rule is a should, and only warns");
        }
        if (result.outcome() == Outcome.PASSED
                && Catalog.asksOtherThanSpring(result.id(), run.subject().profile())) {
            return Optional.of("the profile " + run.subject().profile()
                    + " asks for this response, but Spring's profiles ask for another");
        }
        if (result.outcome().isJudged() && Adjustments.mayExplain(run.choices(), result.id())) {
            return Optional.of("the rule takes the application's settings into account");
        }
        return Optional.empty();
    }

    /** Whether all of a line's cases are skipped, and some for want of a feature. */
    private static boolean isUnclaimed(List<CaseResult> results) {
        return results.stream()
                        .anyMatch(result -> result.reason().is(Reason.Kind.UNCLAIMED) && !isOfOtherRelease(result))
                && results.stream()
                        .allMatch(result -> result.reason().is(Reason.Kind.UNCLAIMED)
                                || result.reason().is(Reason.Kind.NOT_BOUND));
    }

    /** One baseline may serve several releases of Spring, and a fixture cannot claim what its release lacks. */
    private static boolean isOfOtherRelease(CaseResult result) {
        return Stream.of(Feature.values())
                .filter(Feature::isOfSomeReleases)
                .anyMatch(feature -> result.reason().equals(Reason.Kind.UNCLAIMED.with(feature)));
    }

    /** The file with stale lines dropped and new failures added. Comments and reasons stay. Only a whole run makes it this release's. */
    public String updated(Run run, Known known) {
        List<Line> kept = lines.stream()
                .filter(line -> Release.ofStamp(line.text()).isEmpty()
                        && staleness(line, run, known).isEmpty()
                        && idleness(line, run, known).isEmpty())
                .toList();
        List<CaseResult> failures = run.cases().stream()
                .filter(result -> isFailure(result, run) && kept.stream().noneMatch(line -> line.covers(result.id())))
                .toList();
        Stream<String> added = Departures.areTold(run)
                ? Departures.lines(failures, run, known.ids(), Baseline::reasonFor).stream()
                : failures.stream().map(result -> result.id() + "  # " + reasonFor(result));
        Stream<String> old =
                kept.stream().collect(groupingBy(Line::number, TreeMap::new, Collectors.toList())).values().stream()
                        .map(this::text);
        Release release = run.subject().isWhole() || lines.isEmpty() ? Release.CURRENT : release();
        return Stream.concat(Stream.of(release.stamp()), Stream.concat(old, added))
                .map(line -> line + "\n")
                .collect(joining());
    }

    private String text(List<Line> members) {
        Line first = members.get(0);
        return members.size() == size(first)
                ? first.text()
                : Departures.joined(members.stream()
                                .map(line -> String.valueOf(line.glob()))
                                .toList())
                        + (first.reason().isEmpty() ? "" : "  # " + first.reason());
    }

    private static String reasonFor(CaseResult result) {
        return Text.visible(Text.clip(
                result.excuse().isEmpty()
                        ? result.message()
                        : result.reason().is(Reason.Kind.KNOWN_BUG)
                                ? result.note()
                                : String.join("", result.excuse().get().terms()),
                300));
    }

    /** The id of a case also covers its variants, so the most specific line has the reason that fits. */
    private Optional<Line> lineFor(String id) {
        return lines.stream()
                .filter(line -> line.covers(id))
                .max(Comparator.comparingInt(line -> String.valueOf(line.glob()).length()));
    }

    /** A line is stale only on full evidence: each case that it names was in the run, and none failed or was left open. */
    private static Optional<String> staleness(Line line, Run run, Known known) {
        if (line.glob() == null) {
            return Optional.empty();
        }
        long named = known.ids().stream().filter(line::covers).count();
        if (named == 0) {
            return known.elsewhere().test(line.glob()) ? Optional.empty() : Optional.of("names no rule or case");
        }
        List<CaseResult> results =
                run.cases().stream().filter(result -> line.covers(result.id())).toList();
        // In an application it is the kit that claims, and it withholds its own servlets where they would be noticed.
        boolean withheld = run.subject().isOfApplication() || run.choices().contains("spring-security");
        if (results.size() == named && isUnclaimed(results) && !withheld) {
            return Optional.of("is for a feature that the fixture does not claim");
        }
        boolean passes = results.size() == named
                && results.stream().anyMatch(result -> result.outcome().isJudged())
                && results.stream().noneMatch(result -> isFailure(result, run) || result.outcome() == Outcome.ERROR);
        return passes ? Optional.of("no longer fails") : Optional.empty();
    }

    private static boolean isFailure(CaseResult result, Run run) {
        return result.outcome() == Outcome.FAILED || result.outcome() == Outcome.KNOWN || isStrictFailure(result, run);
    }
}
