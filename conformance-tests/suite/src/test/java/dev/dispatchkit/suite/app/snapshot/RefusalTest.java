package dev.dispatchkit.suite.app.snapshot;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            401,          , PASSED,  REFUSED
            403,          , UNKNOWN, REFUSED
            400,          , STOPPED, REFUSED
            302, /welcome , STOPPED, REFUSED
            302, /login   , UNKNOWN, REFUSED
            302, /orders  , UNKNOWN, UNCLEAR
            302, /login   , PASSED,  NOT_REFUSED
            302, /admin/authors/7, UNKNOWN, UNCLEAR
            302, /auth/users/{id}, UNKNOWN, UNCLEAR
            302, /users/sign_in, UNKNOWN, REFUSED
            302, /toLogin, UNKNOWN, REFUSED
            302, /oauth2/authorization/okta, UNKNOWN, REFUSED
            302, https://sso.example/, UNKNOWN, REFUSED
            302, /lessons, UNKNOWN, UNCLEAR
            200,          , STOPPED, NOT_REFUSED
            400,          , STOPPED_LIKE_ALL, UNCLEAR
            302, https://{host}{path}, STOPPED_LIKE_ALL, UNCLEAR
            302, /welcome , STOPPED_LIKE_ALL, REFUSED
            304,          , UNKNOWN, NOT_REFUSED
            404,          , UNKNOWN, NOT_REFUSED
            500,          , STOPPED, NOT_REFUSED
            """)
    void anAnswerIsARefusalByItsStatusAndByWhoGaveIt(int status, String location, Passage passage, Refusal expected) {
        Observation answer = new Observation.Answer(status, "", requireNonNullElse(location, ""), "", Details.NONE, "");
        assertThat(Refusal.of(answer, passage)).isEqualTo(expected);
    }

    @Test
    void whatIsUnknownIsNoRefusal() {
        assertThat(Refusal.of(Observation.Flaky.RATE_LIMIT, Passage.STOPPED)).isEqualTo(Refusal.NOT_REFUSED);
    }
}
