package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.dispatchkit.suite.core.http.Request;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A dry run calls no handler, whichever way the application sends the request on. */
@Timeout(300)
class HandlerStubIT {
    private static final List<String> DETOURS = List.of(
            "forward",
            "include",
            "servlet",
            "name",
            "async",
            "async-servlet",
            "method",
            "hidden",
            "error-attribute",
            "no-attributes",
            "refresh",
            "framework");

    @TempDir
    Path folder;

    static List<String> stacks() {
        return List.of(
                "4.2.0 tomcat",
                "4.2.0 jetty",
                "3.5.16 tomcat",
                "3.5.16 jetty",
                "3.5.16 undertow",
                "2.7.18 tomcat",
                "2.7.18 jetty",
                "2.7.18 undertow");
    }

    @ParameterizedTest
    @MethodSource("stacks")
    void nothingRunsForADryRun(String stack) throws Exception {
        Path ran = Files.createFile(folder.resolve("ran"));
        Path lock = folder.resolve("lock");
        Path jar = new Sample("Detours", Libraries.of(stack.split(" ")[0], "web", "security", stack.split(" ")[1]))
                .withoutLibrary("spring-security")
                .withoutLibrary("boot-security")
                .bootJar(folder);

        run("routes", "--app", jar, "--write-lock", lock, "--", "--ran=" + ran).ends(0);

        assertThat(ran).isEmptyFile();
        assertThat(Locks.inWords(lock))
                .contains(
                        "goes to servlet Plain by ",
                        "goes to Targets.delete",
                        "goes to filter Both",
                        "goes to another servlet by ",
                        "goes to Targets.target");
    }

    @Test
    void eachWayRunsSomethingForAnyOtherRequestAndOnlyTheTokenMarksOne() throws Exception {
        Path ran = Files.createFile(folder.resolve("ran"));
        try (Running app = new Sample("Detours", Libraries.of(Libraries.NEWEST, "web"))
                .withFixture()
                .run(folder, Map.of("DISPATCHKIT_TOKEN", "secret-token"), "--ran=" + ran)) {
            // Waiting for its start has taken a real request.
            Files.writeString(ran, "");
            Request marked = Request.request("DELETE", "/target").header("X-Dispatchkit-Dry-Run", "id=1");
            assertThat(app.send(marked.header("X-Dispatchkit-Token", "secret-token"))
                            .status())
                    .as("before the stubs are proven")
                    .isEqualTo(503);
            run("routes", app.url(), "--token", "secret-token").ends(0);
            assertThat(ran).isEmptyFile();

            for (String way : DETOURS) {
                app.send(Request.get("/by/" + way)
                        .header("X-Dispatchkit-Dry-Run", "id=1")
                        .header("X-Dispatchkit-Token", "wrong"));
                assertThat(ran).as(way).isNotEmptyFile();
                Files.writeString(ran, "");
            }
        }
    }

    @Test
    void anErrorPageIsRunOnlyWhereItsHandlerIsMeantForThat() throws Exception {
        Path ran = Files.createFile(folder.resolve("ran"));
        Path jar = new Sample("Detours", Libraries.of(Libraries.NEWEST, "web"))
                .with("""
                    @Bean org.springframework.boot.web.error.ErrorPageRegistrar pages() { return all -> all.addErrorPages(new org.springframework.boot.web.error.ErrorPage(HttpStatus.NOT_FOUND, "/by-pattern")); }
                    @Bean ServletRegistrationBean<Servlet> broken() { return new ServletRegistrationBean<>(new DispatcherServlet() {}, "/broken/*"); }
                    @RestController static class Any { @RequestMapping("/{page:by-p.*}") String any() { return ran("any"); } }""")
                .bootJar(folder);

        run("routes", "--app", jar, "--write-lock", folder.resolve("lock"), "--", "--ran=" + ran)
                .ends(0);

        assertThat(ran).isEmptyFile();
        assertThat(folder.resolve("lock"))
                .content()
                .contains("its error dispatch goes to Any.any, which is not run", "does not start");
    }

    @Test
    void aFixtureWithNoStubsIsSentNoDryRun() throws Exception {
        List<String> asked = new CopyOnWriteArrayList<>();
        HttpServer older = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        older.createContext("/", exchange -> {
            asked.add(exchange.getRequestURI().getPath());
            String ways = new String(exchange.getRequestBody().readAllBytes(), UTF_8)
                    .lines()
                    .map(any -> "{\"id\": 0, \"handler\": \"A.a\"}")
                    .collect(joining(",", "[", "]"));
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody()
                    .write((exchange.getRequestMethod().equals("POST")
                                    ? ways
                                    : "{\"mappings\": [{\"id\": 0, \"handler\": \"A.a\", \"pattern\": \"/a\", \"methods\": [\"DELETE\"]}]}")
                            .getBytes(UTF_8));
            exchange.close();
        });
        older.start();
        try {
            assertThat(run("routes", "127.0.0.1:" + older.getAddress().getPort(), "--token", "secret-token")
                            .ends(0))
                    .contains("a release without dry runs");
        } finally {
            older.stop(0);
        }
        assertThat(asked).containsOnly("/conformance/routes");
    }

    @Test
    void anExceptionResolverAndACatchAllShowInWhatTheyReallyGive() throws Exception {
        Path jar = new Sample("Bare", Libraries.of(Libraries.NEWEST, "web"))
                .with("""
                @org.springframework.context.annotation.Bean org.springframework.web.servlet.HandlerExceptionResolver pages() {
                    var pages = new org.springframework.web.servlet.handler.SimpleMappingExceptionResolver();
                    pages.setDefaultErrorView("forward:/css/site.css");
                    return pages;
                }
                @RestControllerAdvice static class Advice {
                    @ExceptionHandler(org.springframework.web.servlet.resource.NoResourceFoundException.class)
                    org.springframework.http.ResponseEntity<String> any() { return org.springframework.http.ResponseEntity.status(500).body("x"); }
                }
                @GetMapping("/fails") String fails() { throw new IllegalStateException(); }""")
                .bootJar(folder);
        try (Running plain = Running.jar(jar)) {
            assertThat(List.of(
                            plain.send(Request.get("/fails")).status(),
                            plain.send(Request.get("/nothing")).status()))
                    .containsExactly(200, 500);
        }

        run("routes", "--app", jar, "--write-lock", folder.resolve("lock")).ends(0);

        assertThat(Locks.lines(folder.resolve("lock"), "GET /fails"))
                .containsEntry("throws anything else", "200 text/css by SimpleMappingExceptionResolver");
        assertThat(Locks.lines(folder.resolve("lock"), "unknown path"))
                .containsEntry("for anonymous", "500 application/json by Advice.any");
    }
}
