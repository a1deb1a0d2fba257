package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.text.QuerySecrets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Who sends the dry runs: an anonymous caller, the callers with credentials, and test users where the application has
 * Spring Security or a login by the container.
 *
 * @param authorities the roles and login factors that test users are given
 */
record DryRunCallers(CollectOptions options, boolean hasTestUsers, SortedSet<String> authorities) {
    private static final String FACTOR = "FACTOR_";

    /** So many authorities fit into one header. */
    private static final int MAX_AUTHORITIES = 60;

    /** The roles of the lock are asked about again, even if the application no longer names them. */
    static DryRunCallers of(RouteLookup lookup, DryRunSetup setup, CollectOptions options) {
        SortedSet<String> authorities = new TreeSet<>(Names.clean(setup.roles()));
        for (MappedRoute route : lookup.routes()) {
            route.reach()
                    .won()
                    .ifPresent(won -> authorities.addAll(Names.clean(won.reply().roles())));
        }
        options.lock().ifPresent(known -> authorities.addAll(authoritiesIn(known)));
        for (String role : options.coverage().roles()) {
            if (!authorities.contains(role) && !authorities.contains("ROLE_" + role)) {
                authorities.addAll(Caller.isRoleName(role) ? List.of(role) : List.of(role, "ROLE_" + role));
            }
        }
        authorities.removeIf(
                name -> !setup.users() || name.equals("ROLE_ANONYMOUS") || name.isEmpty() || name.contains(", "));
        return new DryRunCallers(options, setup.users(), Collections.unmodifiableSortedSet(authorities));
    }

    private static Set<String> authoritiesIn(Snapshot lock) {
        Set<String> authorities = new HashSet<>(lock.coverage().authorities());
        lock.routes().values().stream()
                .flatMap(route -> Stream.concat(Stream.of(route.callers()), route.callersByVariant().values().stream()))
                .flatMap(CallerTable::tables)
                .flatMap(table -> table.answers().keySet().stream())
                .filter(caller -> caller.kind() == Caller.Kind.ROLE)
                .forEach(caller -> authorities.add(caller.name()));
        return authorities;
    }

    Edition edition() {
        return options.edition();
    }

    /** The headers of {@code --header} that any caller may be given. A credential would make every caller the same user. */
    List<Headers.Line> generalHeaders() {
        return options.headers().lines().stream()
                .filter(line -> !line.isHost()
                        && !line.name().equalsIgnoreCase("Cookie")
                        && !QuerySecrets.isSecret(line.name()))
                .toList();
    }

    List<String> roles() {
        return authorities.stream().filter(name -> !name.startsWith(FACTOR)).toList();
    }

    private List<String> factors() {
        return authorities.stream().filter(name -> name.startsWith(FACTOR)).toList();
    }

    /**
     * The anonymous caller, and then those with credentials whose answers go into the snapshot. Locks of format 2 lack the
     * answer of a logout to a caller with a session.
     */
    List<Identity> realCallers(Sample sample) {
        Stream<Identity> withCredentials = options.logins().callers().stream()
                .filter(one ->
                        options.coverage().callers().contains(one.caller().name()))
                .filter(one -> !(edition() == Edition.BASIC
                        && one.headers().has("Cookie")
                        && options.isLogout(sample.path())));
        return Stream.concat(Stream.of(Identity.ANONYMOUS), withCredentials).toList();
    }

    /** The test user with no role, and those with every role. */
    List<Identity> generalTestUsers() {
        List<Identity> all = new ArrayList<>();
        List<String> roles = roles();
        if (hasTestUsers) {
            all.add(testUser(Caller.ANY_USER, List.of()));
        }
        if (roles.size() > 1 && roles.size() <= MAX_AUTHORITIES) {
            all.add(testUser(Caller.EVERY_ROLE, roles));
        }
        if (factors().size() > 1 && roles.size() <= MAX_AUTHORITIES) {
            List<String> withPassword = Stream.concat(roles.stream(), Stream.of(FACTOR + "PASSWORD"))
                    .toList();
            all.add(Identity.testUser(Caller.ONE_FACTOR, withPassword));
        }
        return all;
    }

    /** A test user who has given every factor of the login. */
    Identity testUser(Caller caller, List<String> roles) {
        return Identity.testUser(
                caller, Stream.concat(roles.stream(), factors().stream()).toList());
    }

    Identity withRole(String role) {
        return testUser(Caller.role(role), List.of(role));
    }

    /** Every caller that a rule of the team may name, by each of its names. */
    Map<String, Identity> byName() {
        Map<String, Identity> all = new LinkedHashMap<>();
        Stream.of(List.of(Identity.ANONYMOUS), options.logins().callers(), generalTestUsers())
                .flatMap(List::stream)
                .forEach(one -> all.put(one.caller().label(), one));
        roles().forEach(role -> all.putIfAbsent(role, withRole(role)));
        roles().forEach(role -> all.putIfAbsent(role.replaceFirst("^ROLE_", ""), withRole(role)));
        return all;
    }
}
