package dev.dispatchkit.suite.run;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.suite.core.baseline.Baseline;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.report.JsonReport;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Shard;
import dev.dispatchkit.suite.core.text.Text;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Puts the shards of a run back together. */
public final class Shards {
    private Shards() {}

    /** One run for each server, under its name. Shards belong together if they met the same implementation. */
    public static Map<String, Run> merge(List<Path> files, Optional<Path> baseline) {
        Map<Object, Map<Path, Run>> groups = new LinkedHashMap<>();
        for (Path file : files) {
            Run run = JsonReport.read(file);
            Run.Subject subject = run.subject();
            Object server = subject.shard().count() == 1
                    ? file
                    : List.of(subject.command(), subject.implementation(), subject.profile());
            if (groups.computeIfAbsent(server, key -> new LinkedHashMap<>()).put(file, run) != null) {
                throw new NoVerdictException(file + " is given twice.");
            }
        }
        Map<String, Run> runs = new LinkedHashMap<>();
        groups.values().forEach(parts -> {
            Run run = withBaseline(join(parts), baseline);
            String name = parts.size() == 1 || run.subject().implementation().isEmpty()
                    ? nameOf(parts.keySet().iterator().next())
                    : run.subject().implementation();
            runs.put(runs.containsKey(name) ? name + " (" + (runs.size() + 1) + ")" : name, run);
        });
        return runs;
    }

    private static Run join(Map<Path, Run> parts) {
        Run first = parts.values().iterator().next();
        Run.Subject subject = first.subject();
        SortedMap<Integer, Run> byIndex = new TreeMap<>();
        parts.forEach((file, run) -> {
            Shard shard = run.subject().shard();
            if (shard.count() != subject.shard().count()
                    || run.strict() != first.strict()
                    || run.subject().isOfCore() != subject.isOfCore()
                    || !run.subject().selection().equals(subject.selection())) {
                throw new NoVerdictException(
                        file
                                + " is not of the same run as the shards before it: their number, --only, --core or --strict differs.");
            }
            if (byIndex.put(shard.index(), run) != null) {
                throw new NoVerdictException(file + " is shard " + shard + " again.");
            }
        });
        List<String> missing = IntStream.rangeClosed(1, subject.shard().count())
                .filter(index -> !byIndex.containsKey(index))
                .mapToObj(index -> index + "/" + subject.shard().count())
                .toList();
        if (!missing.isEmpty()) {
            throw new NoVerdictException("Shard " + Text.clip(String.join(", ", missing), 200) + " is missing for "
                    + (subject.implementation().isEmpty() ? subject.url() : subject.implementation()) + ".");
        }
        return new Run(
                new Run.Subject(
                        subject.command(),
                        subject.url(),
                        subject.arguments(),
                        subject.implementation(),
                        subject.profile(),
                        subject.selection(),
                        Shard.WHOLE),
                first.strict(),
                interleave(byIndex.values()),
                byIndex.values().stream()
                        .flatMap(run -> run.staleEntries().stream())
                        .distinct()
                        .toList(),
                byIndex.values().stream()
                        .flatMap(run -> run.diagnoses().stream())
                        .distinct()
                        .toList(),
                first.routes(),
                byIndex.values().stream()
                        .flatMap(run -> run.choices().stream())
                        .distinct()
                        .toList(),
                byIndex.values().stream()
                        .flatMap(run -> run.notices().stream())
                        .distinct()
                        .toList());
    }

    /** Shards take cases in turn, so they are equally long, or the earlier ones longer by one, and share none. */
    private static List<CaseResult> interleave(Collection<Run> shards) {
        List<Iterator<CaseResult>> rest =
                shards.stream().map(run -> run.cases().iterator()).toList();
        Map<String, CaseResult> cases = new LinkedHashMap<>();
        for (int turn = 0; rest.get(turn).hasNext(); turn = (turn + 1) % rest.size()) {
            CaseResult next = rest.get(turn).next();
            cases.put(next.id(), next);
        }
        if (cases.size() != shards.stream().mapToInt(run -> run.cases().size()).sum()) {
            throw new NoVerdictException(
                    "The shards do not fit together. Run them all with the same dispatchkit and the same options.");
        }
        return List.copyOf(cases.values());
    }

    /** Only the whole run shows that a line which spans several shards no longer fails. */
    private static Run withBaseline(Run run, Optional<Path> file) {
        if (file.isEmpty()) {
            return run;
        }
        List<String> ids = run.cases().stream().map(CaseResult::id).toList();
        List<CaseResult> unexcused = run.cases().stream()
                .map(result -> result.excused(
                        result.excuse().filter(by -> by.is(Reason.Kind.NEWER, Reason.Kind.NEWER_IN_STRICT_RUN))))
                .toList();
        return Baseline.read(file.get())
                .apply(
                        run.with(unexcused, List.of()),
                        Session.known(run.subject().command(), ids));
    }

    private static String nameOf(Path file) {
        Path named = file.endsWith("report.json")
                ? file.toAbsolutePath().normalize().getParent()
                : file.toAbsolutePath().normalize();
        return String.valueOf(requireNonNullElse(named, file).getFileName()).replaceFirst("\\.json$", "");
    }
}
