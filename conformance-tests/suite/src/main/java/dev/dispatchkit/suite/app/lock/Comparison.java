package dev.dispatchkit.suite.app.lock;

import static java.util.stream.Collectors.groupingBy;

import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.result.RouteMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An application's routes beside those of its lock: a case for each change, and one for each route that has none. */
public final class Comparison {
    /** @param fallback whether the route is there for every path, and so changes with any pattern */
    private record Ranked(Change.Weight weight, boolean fallback, CaseResult result) {}

    private final List<RouteMap.Row> rows = new ArrayList<>();
    private final List<Ranked> changes = new ArrayList<>();
    private final List<CaseResult> unchanged = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();
    private final Set<Title> answeredOtherwise = new HashSet<>();

    public Comparison(List<RouteEntry> locked, List<RouteEntry> found) {
        List<RouteEntry> now = inOrder(found);
        IdentityHashMap<RouteEntry, RouteEntry> earlier = new IdentityHashMap<>();
        Set<RouteEntry> gone = Collections.newSetFromMap(new IdentityHashMap<>());
        gone.addAll(locked);
        // The surest likeness first. The last finds a handler whose mapping has changed.
        for (Function<RouteEntry, String> likeness : List.<Function<RouteEntry, String>>of(
                entry -> entry.title() + "\n" + entry.handler(),
                entry -> Titles.key(entry) + "\n" + entry.handler(),
                Titles::key,
                entry -> entry.isRoute() ? entry.handler() : "\n" + entry.title())) {
            Map<String, Deque<RouteEntry>> waiting = locked.stream()
                    .filter(gone::contains)
                    .collect(groupingBy(likeness, Collectors.toCollection(ArrayDeque::new)));
            now.stream()
                    .filter(entry -> !earlier.containsKey(entry))
                    .forEach(entry -> Optional.ofNullable(waiting.get(likeness.apply(entry)))
                            .map(Deque::poll)
                            .ifPresent(match -> {
                                earlier.put(entry, match);
                                gone.remove(match);
                            }));
        }
        boolean explained = !gone.isEmpty()
                || now.stream()
                        .flatMap(entry ->
                                Changes.between(Optional.ofNullable(earlier.get(entry)), Optional.of(entry)).stream())
                        .anyMatch(change -> change.weight() != Change.Weight.UNASKED);
        now.forEach(entry -> compare(Optional.ofNullable(earlier.get(entry)), Optional.of(entry), explained));
        locked.stream()
                .filter(gone::contains)
                .forEach(entry -> compare(Optional.of(entry), Optional.empty(), explained));
    }

    /** As the lock has them. */
    public static List<RouteEntry> inOrder(List<RouteEntry> entries) {
        return Stream.concat(entries.stream().filter(entry -> !entry.isRoute()), Titles.sorted(entries).stream())
                .toList();
    }

    /** @param explained whether any route has changed in more than the near misses that it has */
    private void compare(Optional<RouteEntry> before, Optional<RouteEntry> now, boolean explained) {
        List<Change> found = Changes.between(before, now).stream()
                .filter(change -> !explained || change.weight() != Change.Weight.UNASKED)
                .toList();
        RouteMap.Row row = new RouteMap.Row(now, before.filter(any -> !found.isEmpty()), !found.isEmpty());
        rows.add(row);
        Title title = row.entry().title();
        String id = OwnRoutes.LOCK.id() + "/" + Title.slug(title);
        if (!ids.add(id)) {
            id += "_" + Title.slug(row.entry().handler());
        }
        if (found.stream()
                .anyMatch(
                        change -> change instanceof Change.Answered one && !(one.after() instanceof Value.Unsteady))) {
            answeredOtherwise.add(title);
        }
        if (found.isEmpty()) {
            unchanged.add(new CaseResult(id, OwnRoutes.LOCK, List.of(), Reason.NONE, List.of()));
        }
        Set<String> names = new HashSet<>();
        for (Change change : found) {
            Sentences.Worded worded = Sentences.of(change, before, now);
            if (names.add(worded.name())) {
                changes.add(new Ranked(
                        change.weight(),
                        (change instanceof Change.Answered && title.equals(Title.UNKNOWN_PATH))
                                || (title.pattern().equals("/**")
                                        && title.conditions().isEmpty()),
                        new CaseResult(
                                id + "/" + Title.slug(worded.name()),
                                OwnRoutes.LOCK,
                                List.of(worded.lines()),
                                reason(change, title, worded.predicate()),
                                List.of())));
            }
        }
    }

    /** A change of an advice is told of the exception, and not of whichever route comes first. */
    private static Reason reason(Change change, Title title, String predicate) {
        if (change.weight() == Change.Weight.HARMLESS) {
            return Reason.Kind.CHANGED_HARMLESSLY.with(
                    title.asSubject(),
                    change instanceof Change.Answered one && one.fact().isThrown() && one.after() instanceof Answer
                            ? "with " + one.fact().name() + " thrown " + predicate
                            : predicate);
        }
        return change instanceof Change.Answered one && one.fact().isThrown()
                ? Reason.Kind.RETHROWN.with(
                        AnswerSentences.named(one.facts().stream()
                                .map(fact -> fact.equals(Fact.UNFORESEEN) ? "an unforeseen exception" : fact.name())
                                .sorted()
                                .toList()),
                        title,
                        predicate)
                : Reason.Kind.CHANGED.with(title.asSubject(), predicate);
    }

    /** The entries that have an answer other than the lock's, and a steady one. */
    public Set<Title> withOtherAnswers() {
        return answeredOtherwise;
    }

    public List<RouteMap.Row> rows() {
        return rows;
    }

    /** What opens a route comes first. */
    public List<CaseResult> cases() {
        return Stream.concat(
                        changes.stream()
                                .sorted(Comparator.comparing(Ranked::weight).thenComparing(Ranked::fallback))
                                .map(Ranked::result),
                        unchanged.stream())
                .toList();
    }
}
