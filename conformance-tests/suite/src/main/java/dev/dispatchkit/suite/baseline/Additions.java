package dev.dispatchkit.suite.baseline;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.io.Glob;
import dev.dispatchkit.suite.io.Release;
import dev.dispatchkit.suite.result.Outcome;
import dev.dispatchkit.suite.result.Run;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The cases that came after the first release. Whoever upgrades has had no chance to accept their failures, so these only
 * warn until the baseline, or without one the lock, is written anew.
 *
 * @param cases by the release that brought them
 */
public record Additions(Map<Release, List<Glob>> cases) {
    public static final Additions ALL = new Additions(Map.of());

    /** The run, with no case red that is later than the file. */
    public Run spare(Run run, Release written, Path file) {
        return run.with(
                run.cases().stream()
                        .map(result -> !run.isRed(result)
                                ? result
                                : releaseOf(result.id())
                                        .filter(release -> release.compareTo(written) > 0)
                                        .map(release -> result.as(
                                                run.strict() ? Outcome.KNOWN : Outcome.WARNED,
                                                Stream.of(
                                                                result.note(),
                                                                "new in dispatchkit " + release + ", and red once "
                                                                        + file + " is written anew")
                                                        .filter(part -> !part.isEmpty())
                                                        .collect(joining("; "))))
                                        .orElse(result))
                        .toList(),
                run.staleEntries());
    }

    /** Empty for a case of the first release. */
    public Optional<Release> releaseOf(String id) {
        return cases.entrySet().stream()
                .filter(added -> added.getValue().stream().anyMatch(glob -> glob.matches(id)))
                .map(Map.Entry::getKey)
                .max(Comparator.naturalOrder());
    }
}
