package dev.dispatchkit.suite.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UrlWordsTest {
    @ParameterizedTest
    @ValueSource(strings = {"/logout", "/users/sign_out", "/api/log-off", "/doLogOut.do", "/userlogout", "/logout/all"})
    void theseAreLogouts(String path) {
        assertThat(UrlWords.isLogout(path)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/catalog-offers", "/blog-outline", "/design-out", "/dialog/off", "/logoutside"})
    void theseAreNot(String path) {
        assertThat(UrlWords.isLogout(path)).isFalse();
    }
}
