package dev.dispatchkit.cli;

import dev.dispatchkit.fixture.reference.ReferenceFixture;
import dev.dispatchkit.runtime.application.Application;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collections;

/** The reference fixture, right or wrong. */
final class Servers {
    private Servers() {}

    static Application start(Object... components) {
        return ReferenceFixture.application().add(components).run("--server.port=0");
    }

    static String url(Application server) {
        return "http://127.0.0.1:" + server.port();
    }

    /** Answers 200 in the fixture's place wherever a request has the header, and shows the request. */
    static Filter swallowing(String header, String more) {
        return (request, response, chain) -> {
            HttpServletRequest asked = (HttpServletRequest) request;
            if (asked.getHeader(header) == null) {
                chain.doFilter(request, response);
                return;
            }
            ((HttpServletResponse) response).addHeader("Set-Cookie", "session=cookie-secret");
            response.getWriter()
                    .write(more
                            + Collections.list(asked.getHeaderNames()).stream()
                                    .map(asked::getHeader)
                                    .toList());
        };
    }
}
