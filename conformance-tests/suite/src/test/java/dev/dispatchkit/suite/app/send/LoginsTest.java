package dev.dispatchkit.suite.app.send;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.core.http.Headers;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The application here has one session. {@code /bye} ends it, {@code /admin} refuses everyone, and the rest need it. */
class LoginsTest {
    private static final Caller CLERK = Caller.named("clerk");
    private static final Observation OK = Observation.Answer.of(200, "");
    private static final Observation REFUSED = Observation.Answer.of(401, "");
    private static final Observation SIGNED_OFF = Observation.Answer.of(302, "").withLocation("/");

    private int logins;
    private Headers session = Headers.NONE;

    private Headers logIn() {
        session = Headers.NONE.with("Cookie", "S=" + ++logins);
        return session;
    }

    private List<Observation> fetch(boolean canLogInAgain, String... paths) {
        Identity clerk = Identity.withCredentials(CLERK, logIn());
        Logins watch = new Logins(List.of(clerk), canLogInAgain ? Map.of(CLERK, this::logIn) : Map.of(), true);
        return Stream.of(paths)
                .map(path -> watch.fetch(clerk, true, who -> answer(path, who)))
                .toList();
    }

    private Observation answer(String path, Identity who) {
        if (path.equals("/admin") || !who.headers().equals(session)) {
            return REFUSED;
        }
        if (path.startsWith("/bye")) {
            session = Headers.NONE;
            return path.equals("/bye") ? SIGNED_OFF : OK;
        }
        return OK;
    }

    @Test
    void aRefusalOfACallerWhoIsStillLoggedInCostsNoLogin() {
        assertThat(fetch(true, "/a", "/admin", "/admin")).containsExactly(OK, REFUSED, REFUSED);
        assertThat(logins).isEqualTo(1);
    }

    @Test
    void aLostLoginIsRenewed() {
        assertThat(fetch(true, "/a", "/bye", "/b")).containsExactly(OK, SIGNED_OFF, OK);
    }

    @Test
    void aLoginThatIsLostBeforeAnyRequestHasAdmittedTheCallerIsRenewed() {
        assertThat(fetch(true, "/admin", "/admin", "/bye", "/b")).containsExactly(REFUSED, REFUSED, SIGNED_OFF, OK);
    }

    @Test
    void aLogoutThatAnswersLikeAnyOtherPageDoesNotMislead() {
        assertThat(fetch(true, "/bye-quietly", "/a", "/admin", "/b")).containsExactly(OK, OK, REFUSED, OK);
    }

    @Test
    void withoutACommandTheEffectsOfALostLoginAreUnknown() {
        assertThat(fetch(false, "/a", "/bye-quietly", "/b")).containsExactly(OK, OK, Observation.Flaky.LOGIN_LOST);
    }

    @Test
    void aRepeatedRequestThatEndsTheLoginAgainIsNoticed() {
        Identity clerk = Identity.withCredentials(CLERK, logIn());
        Logins watch = new Logins(List.of(clerk), Map.of(CLERK, this::logIn), true);

        assertThat(Stream.of("/bye-quietly", "/bye-quietly", "/a")
                        .map(path -> watch.fetch(clerk, false, who -> answer(path, who))))
                .containsExactly(OK, OK, OK);
    }
}
