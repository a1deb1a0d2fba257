package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Who sends the dry runs: an anonymous caller, the callers with credentials, and test users where the application has
 * Spring Security or a login by the container.
 *
 * @param named the callers from {@code --as} and {@code --login}
 * @param recorded the names of those whose answers go into the snapshot; the others are only for the team's rules
 * @param authorities the roles and login factors that test users are given
 */
record DryRunCallers(List<Identity> named, List<String> recorded, boolean hasTestUsers, SortedSet<String> authorities) {
    private static final String FACTOR = "FACTOR_";

    /** So many authorities fit into one header. */
    private static final int MAX_AUTHORITIES = 60;

    private static final Pattern LOGOUT = Pattern.compile("(?is).*(log|sign)[-_]?(out|off).*");

    /** The roles of the lock are asked about again, even if the application no longer names them. */
    static DryRunCallers of(
            RouteLookup lookup, DryRunSetup setup, List<Identity> named, Coverage wanted, Optional<Snapshot> lock) {
        SortedSet<String> authorities = new TreeSet<>(Names.clean(setup.roles()));
        for (MappedRoute route : lookup.routes()) {
            route.reach()
                    .won()
                    .ifPresent(won -> authorities.addAll(Names.clean(won.reply().roles())));
        }
        lock.ifPresent(known -> authorities.addAll(authoritiesIn(known)));
        for (String role : wanted.roles()) {
            if (!authorities.contains(role) && !authorities.contains("ROLE_" + role)) {
                authorities.addAll(Caller.isRoleName(role) ? List.of(role) : List.of(role, "ROLE_" + role));
            }
        }
        authorities.removeIf(
                name -> !setup.users() || name.equals("ROLE_ANONYMOUS") || name.isEmpty() || name.contains(", "));
        return new DryRunCallers(
                named, wanted.callers(), setup.users(), Collections.unmodifiableSortedSet(authorities));
    }

    private static Set<String> authoritiesIn(Snapshot lock) {
        Set<String> authorities = new HashSet<>(lock.coverage().authorities());
        lock.routes().values().stream()
                .flatMap(route -> Stream.concat(Stream.of(route.callers()), route.callersByVariant().values().stream()))
                .flatMap(table -> table.answers().keySet().stream())
                .filter(caller -> caller.kind() == Caller.Kind.ROLE)
                .forEach(caller -> authorities.add(caller.name()));
        return authorities;
    }

    static boolean isLogout(String path) {
        return LOGOUT.matcher(path).matches();
    }

    List<String> roles() {
        return authorities.stream().filter(name -> !name.startsWith(FACTOR)).toList();
    }

    private List<String> factors() {
        return authorities.stream().filter(name -> name.startsWith(FACTOR)).toList();
    }

    /** The anonymous caller, and then those with credentials. A logout is not sent with a session, which it would end. */
    List<Identity> realCallers(Sample sample) {
        Stream<Identity> withCredentials = named.stream()
                .filter(one -> recorded.contains(one.caller().name()))
                .filter(one -> !(one.headers().has("Cookie") && isLogout(sample.path())));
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
        Stream.of(List.of(Identity.ANONYMOUS), named, generalTestUsers())
                .flatMap(List::stream)
                .forEach(one -> all.put(one.caller().label(), one));
        roles().forEach(role -> all.putIfAbsent(role, withRole(role)));
        roles().forEach(role -> all.putIfAbsent(role.replaceFirst("^ROLE_", ""), withRole(role)));
        return all;
    }
}
