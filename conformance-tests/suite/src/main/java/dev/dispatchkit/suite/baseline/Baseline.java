package dev.dispatchkit.suite.baseline;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.io.Glob;
import dev.dispatchkit.suite.io.NoVerdictException;
import dev.dispatchkit.suite.io.Text;
import dev.dispatchkit.suite.io.TextFiles;
import dev.dispatchkit.suite.result.CaseResult;
import dev.dispatchkit.suite.result.Outcome;
import dev.dispatchkit.suite.result.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A text file of accepted failures: one id or glob a line, with its reason after {@code #}. */
public final class Baseline {
    private static final Pattern ENTRY = Pattern.compile("[^\\s,;\"']+");

    /** @param glob null on a blank line or a comment */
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
        for (String text : content.lines().toList()) {
            String[] parts = text.split("#", 2);
            String id = TextFiles.strip(parts[0]);
            if (!id.isEmpty() && !ENTRY.matcher(id).matches()) {
                throw new NoVerdictException(file + ":" + (lines.size() + 1) + ": '" + Text.clip(id, 80)
                        + "' is not one id or glob. Put one on each line, and # before its reason.");
            }
            lines.add(new Line(
                    lines.size() + 1,
                    text.stripTrailing(),
                    id.isEmpty() ? null : new Glob(id),
                    parts.length > 1 ? TextFiles.strip(parts[1]) : ""));
        }
    }

    public static Baseline read(Path file) {
        return new Baseline(file, TextFiles.read(file, "the baseline"));
    }

    public static Baseline readIfPresent(Path file) {
        return Files.exists(file) ? read(file) : new Baseline(file, "");
    }

    /**
     * Turns listed failures into {@code known}, and finds the lines that no longer excuse anything.
     *
     */
    public Run apply(Run run, Known known) {
        List<CaseResult> cases = run.cases().stream()
                .map(result -> result.outcome() != Outcome.FAILED
                        ? result
                        : lineFor(result.id())
                                .map(line -> result.as(
                                        Outcome.KNOWN,
                                        "in the baseline" + (line.reason().isEmpty() ? "" : ": " + line.reason())))
                                .orElse(result))
                .toList();
        List<String> stale = lines.stream()
                .flatMap(line -> staleness(line, run, known)
                        .map(why -> file + ":" + line.number() + ": delete this line: '" + line.glob() + "' " + why)
                        .stream())
                .toList();
        return run.with(cases, stale);
    }

    /** The file with stale lines dropped and new failures added. Comments and reasons stay. */
    public String updated(Run run, Known known) {
        List<Line> kept = lines.stream()
                .filter(line -> staleness(line, run, known).isEmpty())
                .toList();
        Stream<String> added = run.cases().stream()
                .filter(result -> isFailure(result) && kept.stream().noneMatch(line -> line.covers(result.id())))
                .map(result -> result.id() + "  # "
                        + Text.visible(Text.clip(
                                result.outcome() == Outcome.KNOWN
                                        ? result.note().replaceFirst("^in the baseline:? ?", "")
                                        : result.message(),
                                300)));
        return Stream.concat(kept.stream().map(Line::text), added)
                .map(line -> line + "\n")
                .collect(joining());
    }

    private Optional<Line> lineFor(String id) {
        return lines.stream().filter(line -> line.covers(id)).findFirst();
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
        boolean passes = results.size() == named
                && results.stream().anyMatch(result -> result.outcome().isJudged())
                && results.stream().noneMatch(result -> isFailure(result) || result.outcome() == Outcome.ERROR);
        return passes ? Optional.of("no longer fails") : Optional.empty();
    }

    private static boolean isFailure(CaseResult result) {
        return result.outcome() == Outcome.FAILED || result.outcome() == Outcome.KNOWN;
    }
}
