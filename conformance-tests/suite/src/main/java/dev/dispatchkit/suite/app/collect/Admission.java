package dev.dispatchkit.suite.app.collect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.Seen;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One request, sent as each caller. */
final class Admission {
    /** Beyond so many roles, a user with several stands for them all wherever it gets what one with none gets. */
    private static final int FEW_ROLES = 8;

    private static final int ROLES_AT_ONCE = 16;
    private static final int MAX_SKIPPED = 8;

    private final Identities identities;
    private final Function<Identity, Supplier<Seen>> ask;
    private final SortedMap<Caller, Supplier<Seen>> asked = new TreeMap<>();
    private final Map<List<String>, Supplier<Seen>> bundles = new HashMap<>();
    private @Nullable Supplier<Seen> pushing;

    Admission(Identities identities, Sample sample, Function<Identity, Supplier<Seen>> ask) {
        this.identities = identities;
        this.ask = ask;
        List<String> roles = identities.roles();
        Stream.concat(identities.real(sample).stream(), identities.madeUp().stream())
                .forEach(this::add);
        if (roles.size() <= FEW_ROLES) {
            roles.stream().map(identities::withRole).forEach(this::add);
        }
        for (int i = 0; roles.size() > FEW_ROLES && i < roles.size(); i += ROLES_AT_ONCE) {
            List<String> some = roles.subList(i, Math.min(roles.size(), i + ROLES_AT_ONCE));
            bundles.put(some, ask.apply(identities.user(Caller.EVERY_ROLE, some)));
        }
    }

    private void add(Identity who) {
        asked.put(who.caller(), ask.apply(who));
    }

    private Seen seen(Caller caller) {
        return requireNonNull(asked.get(caller)).get();
    }

    SortedMap<Caller, Seen> seen() {
        bundles.forEach((roles, together) -> {
            if (!together.get().answer().isLike(seen(Caller.ANY_USER).answer())) {
                roles.stream().map(identities::withRole).forEach(this::add);
            }
        });
        bundles.clear();
        SortedMap<Caller, Seen> all = new TreeMap<>();
        asked.forEach((caller, pending) -> all.put(caller, pending.get()));
        return all;
    }

    CallerTable table() {
        return CallerTable.of(seen().entrySet().stream()
                .collect(toMap(Map.Entry::getKey, one -> one.getValue().answer())));
    }

    boolean isSteady() {
        return seen().values().stream().noneMatch(one -> one.answer() instanceof Value.Unsteady);
    }

    /** Where no caller gets through, asks again with one more filter or interceptor stepping aside. Says whether it has. */
    boolean push() {
        if (!isSteady() || seen().values().stream().anyMatch(Seen::gotThrough)) {
            return false;
        }
        Seen last = pushing != null
                ? pushing.get()
                : seen(asked.containsKey(Caller.ANY_USER) ? Caller.ANY_USER : Caller.ANONYMOUS);
        List<String> skipped = last.who().skipped();
        if (last.gotThrough()
                || last.stoppedAt().isEmpty()
                || skipped.contains(last.stoppedAt())
                || skipped.size() == MAX_SKIPPED) {
            return false;
        }
        pushing = ask.apply(last.who().past(last.stoppedAt()));
        return true;
    }

    /** The dry run of the first caller who gets through, or else of one for whom the logins step aside. */
    Optional<Seen> wayIn() {
        while (push()) {
            // Each turn passes one more.
        }
        return Stream.concat(
                        seen().values().stream(), Stream.ofNullable(pushing).map(Supplier::get))
                .filter(one -> one.gotThrough() || one.answer() instanceof Value.Unsteady)
                .findFirst();
    }
}
