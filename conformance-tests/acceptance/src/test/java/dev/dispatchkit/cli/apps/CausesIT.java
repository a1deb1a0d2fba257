package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.check.cause.HandlerCauses;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A defect is one cause, and its remedy, followed word for word, gives green. */
@Timeout(300)
class CausesIT {
    private static final String NAME_OWN = "Name only your own exceptions in its @ExceptionHandler";

    private static final String CATCH_ALL = """
        static class OutOfStock extends RuntimeException {}
        @ResponseStatus(HttpStatus.GONE) static class SoldOut extends RuntimeException {}
        @RestControllerAdvice static class Errors {
            @ExceptionHandler(Exception.class) ResponseEntity<String> any() { return ResponseEntity.status(500).body("Sorry"); }
        }""";

    private static final String RESOLVER = """
        @Bean HandlerExceptionResolver pages() {
            var pages = new org.springframework.web.servlet.handler.SimpleMappingExceptionResolver();
            pages.setDefaultErrorView("error");
            return pages;
        }""";

    @TempDir
    Path folder;

    /** @param edits pairs of a text in the source, and what the remedy makes of it */
    record Defect(String members, String cause, String remedy, String... edits) {
        @Override
        public String toString() {
            return cause;
        }
    }

    private static final List<Defect> ALL = List.of(
            new Defect(
                    CATCH_ALL,
                    "The application turns 404 into 500",
                    HandlerCauses.PASS_ON,
                    "class Errors {",
                    "class Errors extends ResponseEntityExceptionHandler {",
                    "any() {",
                    "any(Exception e) throws Exception { " + HandlerCauses.PASS_ON),
            new Defect(
                    filter(
                            "var buffer = new org.springframework.web.util.ContentCachingResponseWrapper(response); chain.doFilter(request, buffer);"),
                    "The filter Faulty never copies the response's body out",
                    "call copyBodyToResponse()",
                    "chain.doFilter(request, buffer);",
                    "chain.doFilter(request, buffer); buffer.copyBodyToResponse();"),
            new Defect(
                    """
        @RestControllerAdvice static class Problems extends ResponseEntityExceptionHandler {
            @Override protected ResponseEntity<Object> handleHttpRequestMethodNotSupported(org.springframework.web.HttpRequestMethodNotSupportedException e,
                    HttpHeaders headers, HttpStatusCode status, org.springframework.web.context.request.WebRequest request) { return ResponseEntity.badRequest().build(); }
        }""",
                    "The application turns 405 into 400: Problems.handleHttpRequestMethodNotSupported",
                    "Remove the handler, so that the framework responds",
                    "@Override protected ResponseEntity<Object> handleHttpRequestMethodNotSupported",
                    "Object unused"),
            new Defect(
                    CATCH_ALL,
                    "the catch-all Errors.any takes exceptions that have a status of their own",
                    NAME_OWN,
                    "(Exception.class)",
                    "(OutOfStock.class)"),
            new Defect(
                    CATCH_ALL.replace("status(500)", "status(200)"),
                    "The application answers errors with 200",
                    "Give the handler's response an error status, such as 500. Then: " + NAME_OWN,
                    "status(200)",
                    "status(500)",
                    "(Exception.class)",
                    "(OutOfStock.class)"),
            new Defect(
                    CATCH_ALL.replace(
                            "(Exception.class)",
                            "(org.springframework.web.HttpRequestMethodNotSupportedException.class)"),
                    "The application turns 405 into 500: Errors.any",
                    "Remove the handler, so that the framework responds",
                    "@ExceptionHandler(org.springframework.web.HttpRequestMethodNotSupportedException.class)",
                    ""),
            new Defect(
                    RESOLVER,
                    "SimpleMappingExceptionResolver takes them",
                    "Set its defaultStatusCode to 500",
                    "return pages;",
                    "pages.setDefaultStatusCode(500); return pages;"),
            new Defect(
                    RESOLVER.replace(
                            "return pages;", "pages.setDefaultStatusCode(500); pages.setOrder(-1); return pages;"),
                    "The application turns 404 into 500",
                    "Order the resolver after Spring's own resolvers",
                    "setOrder(-1)",
                    "setOrder(Integer.MAX_VALUE)"),
            new Defect(
                    """
            @RestController static class Page implements org.springframework.boot.webmvc.error.ErrorController {
                @RequestMapping("/error") void error(HttpServletResponse response) throws Exception { response.setStatus(200); response.getWriter().print("Sorry"); }
            }""",
                    "The application answers errors with 200",
                    "Keep the error's status",
                    "response.setStatus(200);",
                    ""),
            new Defect(
                    filter("""
            chain.doFilter(new HttpServletRequestWrapper(request) {
                public String getHeader(String name) { return hides(name) ? null : super.getHeader(name); }
                public Enumeration<String> getHeaders(String name) { return hides(name) ? Collections.emptyEnumeration() : super.getHeaders(name); }
                boolean hides(String name) { return name.equalsIgnoreCase("If-None-Match"); }
            }, response);"""),
                    "The filter Faulty drops the request header If-None-Match",
                    "Pass If-None-Match on",
                    "name.equalsIgnoreCase(\"If-None-Match\")",
                    "false"),
            new Defect(
                    filter("""
            chain.doFilter(request, new HttpServletResponseWrapper(response) {
                public void setHeader(String name, String value) { if (!hides(name)) super.setHeader(name, value); }
                public void addHeader(String name, String value) { if (!hides(name)) super.addHeader(name, value); }
                boolean hides(String name) { return name.equalsIgnoreCase("Allow"); }
            });"""),
                    "The filter Faulty drops the response header Allow",
                    "Let Allow through",
                    "name.equalsIgnoreCase(\"Allow\")",
                    "false"),
            new Defect(
                    """
                    @RestControllerAdvice static class Problems extends ResponseEntityExceptionHandler {
                        @ExceptionHandler(RuntimeException.class) ProblemDetail any() { return ProblemDetail.forStatus(500); }
                    }
                    @RestController static class Page implements org.springframework.boot.webmvc.error.ErrorController {
                        @RequestMapping("/error") void error(java.security.Principal user, HttpServletResponse response) { user.getName(); }
                    }""",
                    "its error page throws",
                    "can handle every request",
                    "user.getName();",
                    "if (user != null) user.getName();"),
            new Defect(
                    filter("request.getInputStream().readAllBytes(); chain.doFilter(request, response);"),
                    "The filter Faulty swallows the request's body",
                    "pass a ContentCachingRequestWrapper on",
                    "request.getInputStream().readAllBytes(); chain.doFilter(request, response);",
                    "var seen = new org.springframework.web.util.ContentCachingRequestWrapper(request, 999); chain.doFilter(seen, response); seen.getContentAsByteArray();"));

    private static String filter(String body) {
        return """
            @org.springframework.stereotype.Component("faulty") static class Faulty extends OncePerRequestFilter {
                protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, jakarta.servlet.FilterChain chain)
                    throws java.io.IOException, jakarta.servlet.ServletException { %s }
            }""".formatted(body);
    }

    static Stream<Defect> defects() {
        return ALL.stream().filter(defect -> defect.cause().matches(System.getProperty("cause", ".*")));
    }

    @ParameterizedTest
    @MethodSource("defects")
    void isOneCauseUntilItsRemedyIsFollowed(Defect defect) throws Exception {
        Sample sample = Choice.withImports(Libraries.of(Libraries.NEWEST, "web"))
                .importing(
                        "org.springframework.web.server.ResponseStatusException",
                        "org.springframework.core.annotation.AnnotatedElementUtils")
                .with(defect.members());
        Path reports = Path.of("target/causes", defect.cause().replaceAll("\\W+", "-"));
        List<String> lines = run("gate", "--app", sample.bootJar(folder), "--report-dir", reports)
                .ends(1)
                .lines()
                .toList();
        assertThat(lines).hasSizeLessThanOrEqualTo(60);
        assertThat(lines.stream().filter(line -> line.matches("(CAUSE|FAILED|ERROR) .*")))
                .as(String.join("\n", lines))
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("CAUSE").contains(defect.cause()),
                        line -> assertThat(line).startsWith("FAILED"));
        assertThat(lines.subList(0, 5)).anyMatch(line -> line.startsWith("CAUSE"));
        assertThat(lines)
                .anyMatch(line -> line.startsWith("To repeat this run:  dispatchkit gate --app "))
                .anySatisfy(line -> assertThat(line).startsWith("  remedy ").contains(defect.remedy()));

        // That each remedy works guards the advice, and no verdict.
        if (!Boolean.getBoolean("apps.all") && !defect.members().equals(CATCH_ALL)) {
            return;
        }
        for (int i = 0; i < defect.edits().length; i += 2) {
            sample.replacing(defect.edits()[i], defect.edits()[i + 1]);
        }
        assertThat(run("gate", "--app", sample.bootJar(folder)).ends(0).lines()).hasSizeLessThanOrEqualTo(8);
    }
}
