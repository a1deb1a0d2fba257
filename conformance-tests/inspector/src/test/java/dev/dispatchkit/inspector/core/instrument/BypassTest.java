package dev.dispatchkit.inspector.core.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

class BypassTest {
    private final Bypass bypass = new Bypass("/conformance");
    private final Filter login = new BypassableFilter(
            (request, response, chain) -> ((HttpServletResponse) response).sendError(401),
            TracedRequest.Part.named("Login"),
            bypass);

    private int status(String uri, String resolved, boolean given) throws Exception {
        MockHttpServletRequest request = new MockHttpServletRequest("GET", uri);
        request.setServletPath(resolved);
        if (given) {
            bypass.give(request);
        }
        MockHttpServletResponse response = new MockHttpServletResponse();
        login.doFilter(request, response, (on, back) -> {});
        return response.getStatus();
    }

    @Test
    void aLoginIsSkippedOnlyOnceItHasShownItselfAndOnlyBelowTheFixture() throws Exception {
        assertThat(status("/conformance/x", "/conformance/x", true)).isEqualTo(401);
        assertThat(status("/conformance/about", "/conformance/about", true)).isEqualTo(200);
        assertThat(bypass.bypassedLogins()).containsExactly("login by Login");

        assertThat(status("/conformance/x", "/conformance/x", true)).isEqualTo(200);
        assertThat(status("/conformance/x", "/conformance/x", false)).isEqualTo(401);
        assertThat(status("/conformance/../account", "/account", true)).isEqualTo(401);
        assertThat(status("/account/../conformance/x", "/conformance/x", true)).isEqualTo(401);
    }
}
