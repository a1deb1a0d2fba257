package dev.dispatchkit.suite.app.send;

import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Passage;
import dev.dispatchkit.suite.app.snapshot.Refusal;
import dev.dispatchkit.suite.core.http.Headers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The callers of {@code --as} and {@code --login}, with credentials that are kept valid. Any request may end a login. So
 * when a caller is refused, a request that has admitted the caller before is repeated. If that is refused too, the
 * login is lost, and the caller logs in again.
 */
public final class Logins {
    public static final Logins NONE = new Logins(List.of(), Map.of(), false);

    /** A caller who has not been admitted anywhere yet may simply have wrong credentials, so its logins are limited. */
    private static final int MAX_BLIND_LOGINS = 10;

    private final Map<Caller, Login> logins = new LinkedHashMap<>();
    private final boolean watched;

    private static final class Login {
        Identity identity;
        Optional<Supplier<Headers>> command;

        /** Repeats a request that admits the caller and refuses an anonymous one, and tells whether it still does. */
        Optional<Predicate<Identity>> witness = Optional.empty();

        Optional<Observation> lastRefusal = Optional.empty();
        int blindLogins;

        Login(Identity identity, Optional<Supplier<Headers>> command) {
            this.identity = identity;
            this.command = command;
        }

        boolean isAdmitted() {
            return witness.orElseThrow().test(identity);
        }

        /** The first repeat may itself end the login, which only a second one shows. */
        boolean staysAdmitted() {
            boolean first = isAdmitted();
            return first && isAdmitted();
        }

        void logIn() {
            identity = Identity.withCredentials(
                    identity.caller(), command.orElseThrow().get());
        }
    }

    /**
     * @param commands for each caller of {@code --login}, what logs that caller in again
     * @param watched if false, a lost login goes unnoticed, as it did when locks of format 2 were written
     */
    public Logins(List<Identity> callers, Map<Caller, Supplier<Headers>> commands, boolean watched) {
        callers.forEach(who ->
                logins.put(who.caller(), new Login(who, Optional.ofNullable(commands.get(who.caller())))));
        this.watched = watched;
    }

    public List<Identity> callers() {
        return logins.values().stream().map(login -> login.identity).toList();
    }

    /** The callers, after each whose login is lost has logged in again. */
    public List<Identity> restored() {
        for (Login login : logins.values()) {
            if (login.command.isPresent() && login.witness.isPresent() && !login.staysAdmitted()) {
                renew(login);
            }
        }
        return callers();
    }

    /** The same caller, with the latest credentials. */
    Identity current(Identity who) {
        Login login = logins.get(who.caller());
        return login == null ? who : login.identity.using(who.workarounds());
    }

    /** Whether a logout would end this caller's session for the rest of the run. */
    public boolean mustNotLogOut(Identity who) {
        Login login = logins.get(who.caller());
        return login != null && who.headers().has("Cookie") && (!watched || login.command.isEmpty());
    }

    /** Notes a request that has admitted this caller and has refused an anonymous one. */
    void noteAdmission(Identity who, Predicate<Identity> repeat) {
        Login login = logins.get(who.caller());
        if (watched && login != null && login.witness.isEmpty()) {
            login.witness = Optional.of(repeat);
        }
    }

    /** Whether this caller's refusals so far may come from a lost login. */
    boolean isInDoubt(Caller caller) {
        Login login = logins.get(caller);
        if (!watched || login == null) {
            return false;
        }
        return login.witness.isPresent()
                ? !login.isAdmitted()
                : login.command.isPresent() && login.blindLogins < MAX_BLIND_LOGINS;
    }

    /**
     * Sends a request. If it is refused because the login is lost, this logs in again and repeats the request.
     *
     * @param refusal gives the answer in a result, if that answer may be a refusal
     * @return empty if the login is lost for good
     */
    <R> Optional<R> send(Identity who, Function<Identity, R> request, Function<R, Optional<Observation>> refusal) {
        R result = request.apply(current(who));
        Login login = logins.get(who.caller());
        if (login == null) {
            return Optional.of(result);
        }
        Optional<Observation> refused = refusal.apply(result);
        // With no request to repeat, a login is only worth a try where the answers begin to differ.
        boolean nothingNew = login.witness.isEmpty() && refused.equals(login.lastRefusal);
        login.lastRefusal = refused;
        if (refused.isEmpty() || nothingNew || !isInDoubt(who.caller())) {
            return Optional.of(result);
        }
        if (login.command.isEmpty() || !renew(login)) {
            return Optional.empty();
        }
        R repeated = request.apply(current(who));
        // The repeated request may be admitted and end the login again, so the next refusal must count as news.
        login.lastRefusal = refusal.apply(repeated);
        if (login.lastRefusal.isEmpty()) {
            login.blindLogins = 0;
        }
        return Optional.of(repeated);
    }

    /**
     * Sends a real request as {@link #send} does.
     *
     * @param guarded whether an anonymous caller is refused this request
     */
    public Observation fetch(Identity who, boolean guarded, Function<Identity, Observation> request) {
        Observation answer = send(who, request, got -> Optional.of(got).filter(Logins::mayBeRefusal))
                .orElse(Observation.Flaky.LOGIN_LOST);
        if (guarded && answer.isKnown() && !mayBeRefusal(answer)) {
            noteAdmission(who, again -> !mayBeRefusal(request.apply(again)));
        }
        return answer;
    }

    /** Some logins answer with 200 and an error in the body, so any answer that no handler wrote is suspect. */
    public static boolean mayBeRefusal(Observation answer) {
        return Refusal.of(answer, Passage.UNKNOWN) != Refusal.NOT_REFUSED
                || (answer instanceof Observation.Answer sent && !sent.by().isEmpty());
    }

    /** Logs in again, and tells whether that has worked. */
    private static boolean renew(Login login) {
        login.logIn();
        if (login.witness.isEmpty()) {
            login.blindLogins++;
        } else if (!login.isAdmitted()) {
            login.command = Optional.empty();
        } else if (!login.isAdmitted()) {
            // The repeated request is itself a logout, so another one has to be found.
            login.witness = Optional.empty();
            login.logIn();
        }
        return login.command.isPresent();
    }
}
