package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.suite.app.send.Door;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Who sends the dry runs: an anonymous caller, those with credentials, and made-up users where the application has Spring Security. */
public final class Identities {
    private static final String FACTOR = "FACTOR_";

    /** So many authorities fit in one header. */
    private static final int MAX_AUTHORITIES = 60;

    private final List<Identity> named;
    private final Set<String> locked;
    private final boolean users;
    private final Set<String> authorities = new TreeSet<>();

    /**
     * @param locked the names of those whose answers go into the entries
     * @param asked the user's {@code --role}
     * @param earlier the roles of the lock, which must be asked about also where no rule names them any more
     */
    public Identities(
            Survey survey,
            Door door,
            List<Identity> named,
            Set<String> locked,
            List<String> asked,
            List<String> earlier) {
        this.named = named;
        this.locked = locked;
        users = door.facts().path("users").asBoolean();
        if (!users && !asked.isEmpty()) {
            throw new NoVerdictException(
                    "--role needs Spring Security or a login by the container, which this application does not have. Give its callers with --as or --login.");
        }
        authorities.addAll(Dispatch.texts(door.facts().path("roles")));
        survey.routes.forEach(one -> one.won.ifPresent(
                won -> authorities.addAll(won.dispatch().hints().roles())));
        authorities.addAll(earlier);
        for (String role : asked) {
            if (!authorities.contains(role) && !authorities.contains("ROLE_" + role)) {
                authorities.addAll(Caller.isRoleName(role) ? List.of(role) : List.of(role, "ROLE_" + role));
            }
        }
        authorities.removeIf(name -> !users || name.equals("ROLE_ANONYMOUS") || name.isEmpty() || name.contains(", "));
    }

    /** Roles and factors. */
    public Set<String> authorities() {
        return authorities;
    }

    List<String> roles() {
        return authorities.stream().filter(name -> !name.startsWith(FACTOR)).toList();
    }

    private List<String> factors() {
        return authorities.stream().filter(name -> name.startsWith(FACTOR)).toList();
    }

    /** The anonymous one first. A logout is left to that one, since it would end the others' sessions. */
    List<Identity> real(Sample sample) {
        return Stream.concat(
                        Stream.of(Identity.ANONYMOUS),
                        named.stream()
                                .filter(one -> locked.contains(one.caller().name())
                                        && !(one.headers().has("Cookie") && isLogout(sample.path()))))
                .toList();
    }

    static boolean isLogout(String path) {
        return path.matches("(?is).*(log|sign)[-_]?(out|off).*");
    }

    /** The one with no role, and those with all. */
    List<Identity> madeUp() {
        List<Identity> all = new ArrayList<>(users ? List.of(user(Caller.ANY_USER, List.of())) : List.of());
        List<String> roles = roles();
        if (roles.size() > 1 && roles.size() <= MAX_AUTHORITIES) {
            all.add(user(Caller.EVERY_ROLE, roles));
        }
        if (factors().size() > 1 && roles.size() <= MAX_AUTHORITIES) {
            all.add(Identity.madeUp(
                    Caller.ONE_FACTOR,
                    Stream.concat(roles.stream(), Stream.of(FACTOR + "PASSWORD"))
                            .toList()));
        }
        return all;
    }

    /** It has given every factor of a login. */
    Identity user(Caller caller, List<String> roles) {
        return Identity.madeUp(
                caller, Stream.concat(roles.stream(), factors().stream()).toList());
    }

    Identity withRole(String role) {
        return user(Caller.role(role), List.of(role));
    }

    /** Every one that a rule may name, by each of its names. */
    Map<String, Identity> byName() {
        Map<String, Identity> all = new LinkedHashMap<>();
        Stream.of(List.of(Identity.ANONYMOUS), named, madeUp())
                .flatMap(List::stream)
                .forEach(one -> all.put(one.caller().toString(), one));
        roles().forEach(role -> all.putIfAbsent(role, withRole(role)));
        roles().forEach(role -> all.putIfAbsent(role.replaceFirst("^ROLE_", ""), withRole(role)));
        return all;
    }
}
