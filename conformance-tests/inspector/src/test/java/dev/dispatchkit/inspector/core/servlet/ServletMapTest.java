package dev.dispatchkit.inspector.core.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.core.reflect.Proxies;
import jakarta.servlet.ServletRegistration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.mock.web.MockServletContext;

class ServletMapTest {
    private static final ServletMap SERVLETS = new ServletMap(new MockServletContext() {
        @Override
        public Map<String, ServletRegistration> getServletRegistrations() {
            return Stream.of("/", "", "/api/*", "/api/v2/*", "/api/ping", "*.do")
                    .collect(Collectors.toMap(
                            pattern -> "at " + pattern,
                            pattern -> Proxies.of(
                                    ServletRegistration.class, (proxy, method, arguments) -> List.of(pattern))));
        }
    });

    @ParameterizedTest
    @CsvSource({
        "/api/ping, /api/ping, /api/ping,",
        "/api/v2/a.do, /api/v2/*, /api/v2, /a.do",
        "/api, /api/*, /api,",
        "/apiary/a.do, *.do, /apiary/a.do,",
        "/a.do/b, /, /a.do/b,",
        "/, '', '', /"
    })
    void aPathGoesByExactMatchThenLongestPrefixThenExtension(
            String path, String pattern, String servletPath, String pathInfo) {
        assertThat(SERVLETS.find(path))
                .contains(new ServletMap.Target("at " + pattern, pattern, servletPath, pathInfo));
    }
}
