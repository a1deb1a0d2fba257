package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static dev.dispatchkit.suite.core.http.Request.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** For each kind of line in a lock of format 1: a change in the source, a real request that shows it, and the gate's sentence. */
@Timeout(300)
class LockIT {
    private static final Libraries BOOT = Libraries.of(Libraries.NEWEST, "web", "security", "actuator");
    private static final Function<Response, Object> STATUS = Response::status;

    @TempDir
    static Path folder;

    static Path lock;
    static Running original;
    static Running changed;
    static String verdict;

    private static Function<Response, Object> header(String name) {
        return answer -> answer.headers().value(name).orElse("");
    }

    private static UnaryOperator<Sample> edit(String text, String other) {
        return shop -> shop.replacing(text, other);
    }

    /** Each touches routes of its own, so that one build can have them all. */
    static List<Plant> plants() {
        return List.of(
                new Plant(
                        "access",
                        edit("\"/home\", \"/css/**\"", "\"/home\", \"/acc*\", \"/css/**\""),
                        get("/account"),
                        "",
                        STATUS,
                        401,
                        200,
                        "GET /account now lets anyone in, where it needed a login"),
                new Plant(
                        "a role",
                        edit("\"/staff/**\").hasRole(\"ADMIN\")", "\"/staff/**\").authenticated()"),
                        post("/staff/users/1/ban"),
                        "user",
                        STATUS,
                        403,
                        200,
                        "POST /staff/users/{id}/ban now needs a login, where it needed ROLE_ADMIN"),
                new Plant(
                        "access to a part",
                        edit("\"/files/public/**\"", "\"/files/public/**\", \"/files/private/**\""),
                        get("/files/private/a"),
                        "",
                        STATUS,
                        401,
                        200,
                        "GET /files/** at /files/private/1/1 now lets anyone in, where it needed a login"),
                new Plant(
                        "access by method",
                        edit("HttpMethod.POST, \"/ping\"", "HttpMethod.PUT, \"/ping\""),
                        post("/ping"),
                        "user",
                        STATUS,
                        403,
                        200,
                        "ANY /ping as POST now needs a login, where it needed ROLE_ADMIN"),
                new Plant(
                        "an annotation",
                        edit("@PreAuthorize(\"hasRole('ADMIN')\")", ""),
                        request("DELETE", "/orders/1"),
                        "user",
                        STATUS,
                        403,
                        200,
                        "DELETE /orders/{id} no longer has @PreAuthorize(\"hasRole('ADMIN')\")"),
                new Plant(
                        "an interceptor",
                        edit("addPathPatterns(\"/staff/**\")", "addPathPatterns(\"/staff/*\")"),
                        post("/staff/users/1/ban"),
                        "admin",
                        header("X-Interceptors"),
                        "AdminOnly, Witness",
                        "Witness",
                        "POST /staff/users/{id}/ban no longer passes the interceptor AdminOnly"),
                new Plant(
                        "the order of interceptors",
                        edit("\"/orders/**\").order(2)", "\"/orders/**\").order(0)"),
                        get("/orders/new"),
                        "user",
                        header("X-Interceptors"),
                        "Tenant, Audit, Witness",
                        "Audit, Tenant, Witness",
                        "POST /orders consumes application/json now passes its interceptors in the order Audit, Tenant, Witness, and not Tenant, Audit, Witness"),
                new Plant(
                        "two of one class",
                        edit("\"/ping\").order(4)", "\"/ping\").order(0)"),
                        get("/ping"),
                        "user",
                        header("X-Interceptors"),
                        "Stamp(first), Stamp(second), Witness",
                        "Stamp(second), Stamp(first), Witness",
                        "ANY /ping now passes its interceptors in the order Stamp(second), Stamp(first), Witness"),
                new Plant(
                        "a filter",
                        edit("\"/reports/*\"", "\"/legacy\""),
                        get("/reports/daily"),
                        "user",
                        header("X-Filters"),
                        "RequestLog, Quota",
                        "RequestLog",
                        "GET /reports/daily no longer passes the filter Quota"),
                new Plant(
                        "a mapping that outranks",
                        shop -> shop.with(
                                "@RestController static class Tracking { @GetMapping(path = \"/orders/{id}\", produces = \"application/json\") String show() { return \"{}\"; } }"),
                        get("/orders/1").accept("application/json"),
                        "user",
                        header("X-Method"),
                        "Orders.show",
                        "Tracking.show",
                        "GET /orders/{id} with Accept: application/json now goes to Tracking.show, and not to Orders.show"),
                new Plant(
                        "a pattern",
                        edit("{sku:\\\\d+}", "{sku:\\\\d{1,3}}"),
                        get("/catalog/1234"),
                        "",
                        STATUS,
                        200,
                        404,
                        "GET /catalog/{sku:\\d{1,3}} is now the mapping of Pages.item, and GET /catalog/{sku:\\d+} no longer is"),
                new Plant(
                        "a route",
                        edit("@GetMapping(\"/legacy\")", ""),
                        get("/legacy"),
                        "user",
                        STATUS,
                        200,
                        404,
                        "GET /legacy is gone; it went to Pages.legacy"),
                new Plant(
                        "a view controller",
                        edit("\"/home\", \"/catalog\")", "\"/home\", \"/account\")"),
                        get("/home"),
                        "",
                        answer -> header("Location").apply(answer).toString().replaceFirst(".*/", ""),
                        "catalog",
                        "account",
                        "GET /home now goes to redirect /account, and not to redirect /catalog"),
                new Plant(
                        "a function",
                        edit("\"/fn\"", "\"/functions\""),
                        get("/fn/1"),
                        "user",
                        STATUS,
                        200,
                        404,
                        "GET /functions/{id} is now the mapping of a lambda in Shop, and GET /fn/{id} no longer is"),
                new Plant(
                        "static files",
                        edit("\"/css/**\", \"/catalog/**\"", "\"/catalog/**\""),
                        get("/css/site.css"),
                        "",
                        STATUS,
                        200,
                        401,
                        "GET /** at /css/1/1 now needs a login, where it let anyone in"),
                new Plant(
                        "CORS",
                        edit("allowedOrigins(\"https://friend.example\")", "allowedOrigins(\"*\")"),
                        get("/catalog/hats").header("Origin", "https://stranger.example"),
                        "",
                        STATUS,
                        403,
                        200,
                        "GET /catalog now has the CORS grant (origins *; methods GET, HEAD, POST; headers *), and not (origins https://friend.example;"),
                new Plant(
                        "an exception handler",
                        shop -> shop.with(
                                "@Order(0) @RestControllerAdvice(assignableTypes = Orders.class) static class Eager { @ExceptionHandler(OrderMissing.class) String take() { return \"Eager.take\"; } }"),
                        get("/orders/new").header("X-Raise", "OrderMissing"),
                        "user",
                        Response::text,
                        "ApiAdvice.notFound",
                        "Eager.take",
                        "POST /orders consumes application/json now sends OrderMissing to Eager.take, and not to ApiAdvice.notFound 404"),
                new Plant(
                        "a trailing slash",
                        edit("{\"/catalog\", \"/catalog/\"}", "\"/catalog\""),
                        get("/catalog/"),
                        "",
                        STATUS,
                        200,
                        404,
                        "GET /catalog with a trailing slash now gives 404, and no longer goes to Pages.catalog"));
    }

    private static Sample shop() throws Exception {
        return new Sample("Shop", BOOT);
    }

    @BeforeAll
    static void lockAndPlant() throws Exception {
        lock = folder.resolve("dispatchkit.lock");
        run("routes", "--app", shop().bootJar(folder), "--no-dry-run", "--write-lock", lock)
                .ends(0);
        Sample planted = shop();
        plants().forEach(plant -> plant.edit().apply(planted));
        verdict = run(
                        "gate",
                        "--app",
                        planted.bootJar(folder),
                        "--lock",
                        lock,
                        "--only",
                        "routes",
                        "--report-dir",
                        "target/lock-report")
                .ends(1);
        original = shop().run(folder, Map.of());
        changed = planted.run(folder, Map.of());
    }

    @AfterAll
    static void stop() {
        Stream.of(original, changed).filter(Objects::nonNull).forEach(Running::close);
    }

    @ParameterizedTest
    @MethodSource("plants")
    void aChangeThatARealRequestShowsIsRedAndNamesItsRoute(Plant plant) throws Exception {
        assertThat(List.of(plant.observe(original), plant.observe(changed)))
                .containsExactly(plant.before(), plant.after());
        assertThat(verdict).contains("FAILED  routes/lock   " + plant.sentence());
    }

    @Test
    void whatOpensARouteComesFirstAndTheRemedyLast() {
        assertThat(verdict)
                .containsSubsequence(
                        "now lets anyone in",
                        "now sends OrderMissing",
                        "is new, and goes to",
                        "To accept these changes:  dispatchkit lock --app ",
                        "--lock " + lock);
        assertThat(Path.of("target/lock-report/summary.md"))
                .content()
                .contains("- `GET /account now lets anyone in, where it needed a login`", "and commit the lock");
    }

    @Test
    void aChangeToEveryRouteIsOneSentence() throws Exception {
        Sample shop = shop().setting("server.servlet.context-path=/shop")
                .replacing("http.csrf(csrf -> csrf.disable());", "")
                .replacing("@EnableMethodSecurity\n", "")
                .with("""
                        @Override public void configurePathMatch(PathMatchConfigurer paths) {
                            var parser = new org.springframework.web.util.pattern.PathPatternParser();
                            parser.setCaseSensitive(false);
                            paths.setPatternParser(parser);
                        }
                        @Order(2) @RestControllerAdvice static class Misses {
                            @ExceptionHandler({org.springframework.web.HttpRequestMethodNotSupportedException.class,
                                    org.springframework.web.servlet.resource.NoResourceFoundException.class})
                            String missed() { return "missed"; }
                        }
                        """);
        try (Running other = shop.run(folder, Map.of())) {
            assertThat(Stream.of(
                                    get("/ACCOUNT"),
                                    get("/nothing"),
                                    get("/staff/users/1/ban"),
                                    post("/ping"),
                                    get("/account"))
                            .map(asked -> status(original, asked)))
                    .containsExactly(404, 404, 405, 200, 200);
            assertThat(Stream.of(
                                    get("/shop/ACCOUNT"),
                                    get("/shop/nothing"),
                                    get("/shop/staff/users/1/ban"),
                                    post("/shop/ping"),
                                    get("/account"))
                            .map(asked -> status(other, asked)))
                    .containsExactly(200, 200, 200, 403, 404);
        }
        Path reports = folder.resolve("reports");
        run("routes", "--app", shop.bootJar(folder), "--lock", lock, "--report-dir", reports)
                .ends(1);
        String page = Files.readString(reports.resolve("report.html"));
        assertThat(page.substring(0, page.indexOf("<h2>Before and after</h2>"))
                        .replace("&quot;", "\"")
                        .replace("&#39;", "'"))
                .contains(
                        "The application now has the context path /shop, and not /",
                        "now passes the security filter CsrfFilter",
                        "DELETE /orders/{id} now has @PreAuthorize(\"hasRole('ADMIN')\") (not enforced)",
                        "GET /account in another case now goes to Pages.account, and no longer misses the route",
                        "GET /account by another method now gives 405, then Misses.missed, and no longer gives 405",
                        "An unknown path now gives 404, then Misses.missed, and no longer gives 404")
                .containsOnlyOnce("CsrfFilter");
    }

    private static int status(Running shop, Request request) {
        try {
            return shop.send(request, "admin").status();
        } catch (NoAnswerException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void proxiesAndOtherSpellingsStayGreen() throws Exception {
        Sample respelt = shop().replacing(
                        "@GetMapping(\"/{id}\")\n        String show(@PathVariable(\"id\")",
                        "@GetMapping(\"{orderId}\")\n        String show(@PathVariable(\"orderId\")")
                .replacing("{sku:\\\\d+}", "{number:[0-9][0-9]*}")
                .replacing(
                        "@GetMapping(\"/files/**\")",
                        "@RequestMapping(path = \"/files/{*rest}\", method = RequestMethod.GET)")
                .replacing(
                        "addPathPatterns(\"/staff/**\")", "addPathPatterns(\"/staff/*/{*more}\", \"/staff/users/**\")")
                .replacing("\"/reports/*\"", "\"/reports/daily\"")
                .with("""
                        @Bean static org.springframework.beans.factory.config.BeanPostProcessor proxies() {
                            var creator = new org.springframework.aop.framework.autoproxy.BeanNameAutoProxyCreator();
                            creator.setBeanNames("*Pages", "*ApiAdvice");
                            creator.setProxyTargetClass(true);
                            return creator;
                        }
                        """);
        run("routes", "--app", respelt.bootJar(folder), "--lock", lock).ends(0);
    }

    @Test
    void aRebuildIsGreenThroughTheWholeGateAndNothingOfItRunsForTheRoutes() throws Exception {
        Path jar = shop().replacing("System.out.println(\"ran a filter\");", "Runtime.getRuntime().halt(3);")
                .bootJar(folder);
        Path again = folder.resolve("again.lock");
        run("routes", "--app", jar, "--no-dry-run", "--write-lock", again, "--ask", "DELETE /orders/1")
                .ends(0);
        assertThat(again).hasSameBinaryContentAs(lock);
        assertThat(run(
                                "gate",
                                "--app",
                                shop().bootJar(folder),
                                "--lock",
                                lock,
                                "--only",
                                "routes,interceptors,exceptions",
                                "--verbose")
                        .ends(0))
                .containsPattern("Skipped (\\d+) of .*\n +\\1  the fixture does not claim the feature data-access\n");
    }

    @Test
    void realRequestsTakeTheWayThatTheLockSays() throws Exception {
        new Walk(original).along(lock);
    }

    @ParameterizedTest
    @MethodSource("otherStacks")
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void soTheyDoOnOtherStacks(String stack) throws Exception {
        Sample shop = new Sample("Shop", Libraries.of(stack.split(" ")[0], "web", "security", stack.split(" ")[1]));
        Path own = folder.resolve(stack + ".lock");
        run("routes", "--app", shop.bootJar(folder), "--no-dry-run", "--write-lock", own)
                .ends(0);
        try (Running running = shop.run(folder, Map.of())) {
            new Walk(running).along(own);
        }
    }

    static List<String> otherStacks() {
        return List.of(
                "2.7.18 tomcat",
                "2.7.18 jetty",
                "2.7.18 undertow",
                "3.0.13 tomcat",
                "3.2.12 tomcat",
                "3.5.16 tomcat",
                "3.5.16 jetty",
                "3.5.16 undertow",
                "4.0.10 tomcat",
                "4.2.0 jetty");
    }
}
