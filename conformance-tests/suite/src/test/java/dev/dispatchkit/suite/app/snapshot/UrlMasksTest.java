package dev.dispatchkit.suite.app.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrlMasksTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /verify?otp=123456&lang=de        | GET /verify?otp=[redacted]&lang=de
            GET /find?q=ann%40example.org as clerk | GET /find?q=[redacted] as clerk
            GET /find?lastName=Meier&page=2       | GET /find?lastName=[redacted]&page=2
            GET /users/ann@example.org/orders/7   | GET /users/[redacted]/orders/7
            POST /invitations/kqzwvb/accept       | POST /invitations/[redacted]/accept
            GET /d/aB3xKp9Q                       | GET /d/[redacted]
            GET /calls/+491701234567              | GET /calls/[redacted]
            GET /cb#access_token=abc              | GET /cb#[redacted]
            GET /invitations/new?otp={{otp}}      | GET /invitations/new?otp={{otp}}
            GET /orders/999999?sort=name&shipping=air | GET /orders/999999?sort=name&shipping=air
            GET /img/logo@2x.png                  | GET /img/logo@2x.png
            GET /getUserById/7                    | GET /getUserById/7
            """)
    void aTitleLosesWhatIsPrivateAndNothingElse(String title, String expected) {
        assertThat(UrlMasks.title(title)).isEqualTo(expected);
        assertThat(UrlMasks.title(expected)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            /welcome/ann@example.org,  /welcome/{id}
            /invite/kqzwvb,            /invite/{id}
            /x/QWERTZ,                 /x/{id}
            /members/ann/photos,       /members/{id}/photos
            /shop/members/ann/photos,  /shop/members/{id}/photos
            /members/me/photos,        /members/me/photos
            /invite/expired,           /invite/expired
            /login,                    /login
            https://join.example/help, https://join.example/help
            """)
    void aRedirectLosesWhatIsPrivateAndThePathVariablesOfItsRoute(String target, String expected) {
        UrlMasks masks = new UrlMasks(Stream.of("GET /members/{name}/photos", "GET /members/me/photos", "GET /{page}")
                .map(RouteKey::ofTitle)
                .toList());
        Observation.Answer redirect = Observation.Answer.of(302, "");

        assertThat(masks.ofRealAnswer(redirect.withLocation(UrlMasks.location(target))))
                .isEqualTo(redirect.withLocation(expected));
    }

    @Test
    void requestsThatReadAlikeOnceMaskedStayApart() {
        Map<RouteKey, Integer> statuses =
                Map.of(RouteKey.request("GET /a?otp=2"), 200, RouteKey.request("GET /a?otp=1"), 400);

        assertThat(UrlMasks.maskKeys(statuses))
                .isEqualTo(Map.of(
                        RouteKey.request("GET /a?otp=[redacted]"),
                        400,
                        RouteKey.request("GET /a?otp=[redacted] (2)"),
                        200));
    }
}
