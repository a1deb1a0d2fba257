package dev.dispatchkit.suite.app.snapshot;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What each caller gets for one request. A role is listed only if it gets another answer than a user with no role, so a
 * role that is introduced for one route does not appear in the tables of the others.
 *
 * @param behind present if something lets no caller through, and the callers were asked again past it
 */
public record CallerTable(SortedMap<Caller, Observation> answers, Optional<Behind> behind) {
    public static final CallerTable EMPTY = of(Map.of());

    /** What each caller gets once an obstacle is out of the way. */
    public record Behind(Obstacle obstacle, CallerTable callers) {
        public Behind map(UnaryOperator<CallerTable> change) {
            return new Behind(obstacle, change.apply(callers));
        }
    }

    public CallerTable {
        answers = Collections.unmodifiableSortedMap(new TreeMap<>(answers));
    }

    /** The table for these answers, without the roles that make no difference. */
    public static CallerTable of(Map<Caller, ? extends Observation> all) {
        SortedMap<Caller, Observation> listed = new TreeMap<>();
        new TreeMap<Caller, Observation>(all).forEach((caller, answer) -> {
            boolean alwaysListed = !caller.isTestUser() || caller.equals(Caller.ANY_USER);
            if (alwaysListed || find(listed, caller).filter(answer::isLike).isEmpty()) {
                listed.put(caller, answer);
            }
        });
        return new CallerTable(listed, Optional.empty());
    }

    public CallerTable withBehind(Optional<Behind> other) {
        return new CallerTable(answers, other);
    }

    /** This table, and then the table behind each obstacle. */
    public Stream<CallerTable> tables() {
        return Stream.concat(
                Stream.of(this), behind.stream().flatMap(next -> next.callers().tables()));
    }

    /** Every answer, also from behind the obstacles. */
    public Stream<Observation> observations() {
        return tables().flatMap(table -> table.answers.values().stream());
    }

    /** The table for a client that uses HTTPS and sends the team's headers, wherever the application asks for those. */
    public CallerTable forRealClient() {
        return behind.filter(next -> next.obstacle().means() != Obstacle.Means.BYPASS)
                .map(next -> next.callers().forRealClient())
                .orElse(this);
    }

    /** The caller's own answer, or else that of the next simpler caller. The result is empty only for an empty table. */
    public Optional<Observation> answerFor(Caller caller) {
        return find(answers, caller);
    }

    private static Optional<Observation> find(SortedMap<Caller, Observation> answers, Caller caller) {
        Observation own = answers.get(caller);
        if (own != null) {
            return Optional.of(own);
        }
        return switch (caller.kind()) {
            case ANONYMOUS -> Optional.empty();
            case NAMED, ANY_USER -> find(answers, Caller.ANONYMOUS);
            case ROLE -> find(answers, Caller.ANY_USER);
            case EVERY_ROLE -> ofFirstAdmittedRole(answers).or(() -> find(answers, Caller.ANY_USER));
            case ONE_FACTOR -> find(answers, Caller.EVERY_ROLE);
        };
    }

    private static Optional<Observation> ofFirstAdmittedRole(SortedMap<Caller, Observation> answers) {
        return answers.entrySet().stream()
                .filter(entry -> entry.getKey().kind() == Caller.Kind.ROLE)
                .map(Map.Entry::getValue)
                .filter(answer -> Refusal.of(answer, Passage.UNKNOWN) == Refusal.NOT_REFUSED)
                .findFirst();
    }

    /** Whether the caller's request comes to the route's handler. */
    public boolean admits(Caller caller) {
        return answerFor(caller).filter(Observation::reachesHandler).isPresent();
    }

    public boolean isEmpty() {
        return answers.isEmpty();
    }

    public boolean isFlaky() {
        return observations().anyMatch(Observation.Flaky.class::isInstance);
    }

    /** The callers that either table lists. */
    public SortedSet<Caller> callersWith(CallerTable other) {
        SortedSet<Caller> all = new TreeSet<>(answers.keySet());
        all.addAll(other.answers.keySet());
        return all;
    }

    public CallerTable map(UnaryOperator<Observation> change) {
        SortedMap<Caller, Observation> all = new TreeMap<>(answers);
        all.replaceAll((caller, answer) -> change.apply(answer));
        return new CallerTable(all, behind.map(next -> next.map(table -> table.map(change))));
    }
}
