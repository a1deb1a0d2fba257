package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Request;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** An error page that changes the status of errors is one cause, and its remedy gives green. */
@Timeout(300)
@EnabledIfSystemProperty(named = "apps.all", matches = "true")
class ErrorPageIT {
    private static final String PAGE = """
            @RestController static class Page implements org.springframework.boot.web.servlet.error.ErrorController {
                @RequestMapping("/error") ResponseEntity<Map<String, Object>> error(HttpServletRequest request) {
                    int status = (Integer) request.getAttribute("jakarta.servlet.error.status_code");
                    return ResponseEntity.status(status).contentType(MediaType.APPLICATION_JSON).body(Map.of("status", status));
                }
            }""";

    @TempDir
    Path folder;

    private static Sample application(String members) throws Exception {
        return Choice.withImports(Libraries.of("3.5.16", "web")).with(members);
    }

    private void assertOneCause(Sample sample, Request request, int status, String cause) throws Exception {
        Path jar = sample.bootJar(folder);
        try (Running plain = Running.jar(jar)) {
            assertThat(plain.send(request).status()).isEqualTo(status);
        }
        String out = run("gate", "--app", jar).ends(1);

        assertThat(out.lines().filter(line -> line.matches("(CAUSE|FAILED|ERROR) .*")))
                .as(out)
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("CAUSE").endsWith(cause),
                        line -> assertThat(line).startsWith("FAILED"));
    }

    @Test
    void aPageThatReturnsAMapGives406UntilItSetsItsType() throws Exception {
        assertOneCause(
                application("""
                        @RestController static class Page implements org.springframework.boot.web.servlet.error.ErrorController {
                            @RequestMapping("/error") Map<String, Object> error() { return Map.of("message", "Sorry"); }
                        }"""),
                Request.get("/missing").accept("text/html"),
                406,
                "turns 404 into 406: its error page has no response in a media type that the request accepts, in Page.error");

        run("gate", "--app", application(PAGE).bootJar(folder)).ends(0);
    }

    @Test
    void aPageForGetAloneGives405() throws Exception {
        assertOneCause(
                application(PAGE).replacing("@RequestMapping(\"/error\")", "@GetMapping(\"/error\")"),
                Request.post("/missing"),
                405,
                "turns 404 into 405: its error page is not mapped for the method of the failed request");
    }

    @Test
    void aLoginThatOnlyTheErrorDispatchMeetsIsNamed() throws Exception {
        Sample sample = application("""
                static class Login implements HandlerInterceptor {
                    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) throws Exception {
                        response.sendError(401);
                        return false;
                    }
                }
                @Configuration static class Mvc implements WebMvcConfigurer {
                    public void addInterceptors(InterceptorRegistry registry) {
                        registry.addInterceptor(new Login()).excludePathPatterns("/hello/**", "/conformance/**");
                    }
                }""");
        assertOneCause(
                sample,
                Request.get("/hello/missing"),
                401,
                "turns 404 into 401: its error page needs a login, which is checked by Login");

        run(
                        "gate",
                        "--app",
                        sample.replacing("\"/hello/**\",", "\"/hello/**\", \"/error\",")
                                .bootJar(folder))
                .ends(0);
    }
}
