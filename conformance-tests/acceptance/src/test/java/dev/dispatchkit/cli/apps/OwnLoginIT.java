package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.put;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An application whose login, roles and statuses are in its own code. */
@Timeout(300)
class OwnLoginIT {
    private static final List<String> KEYS = List.of("clerk-key-123", "chief-key-456");

    @TempDir
    static Path folder;

    static Path lock;
    static Object[] options;
    static Planted planted;

    private static Sample portal() throws Exception {
        return new Sample("Portal", Libraries.of(Libraries.NEWEST, "web"))
                .resource("app/index.html", "<p>")
                .setting("spring.web.resources.cache.period=3600");
    }

    private static Request asClerk(Request request) {
        return request.header("X-Api-Key", KEYS.get(0));
    }

    private static Plant ofCaching(
            String text, String other, String path, String before, String after, String sentence) {
        return new Plant(
                sentence,
                portal -> portal.replacing(text, other),
                get(path),
                "",
                answer -> answer.headers().value("Cache-Control").orElse(""),
                before,
                after,
                sentence);
    }

    static final List<Plant> PLANTS = List.of(
            Plant.of(
                    "/partner/public/",
                    "/partner/public",
                    get("/partner/publications"),
                    "",
                    401,
                    200,
                    "GET /partner/publications now lets anyone in, where it gave 401 application/json by ApiKeyFilter"),
            Plant.of(
                    "@StaffOnly\n",
                    "",
                    get("/salaries"),
                    "",
                    403,
                    200,
                    "GET /salaries now lets anyone in, where it gave 403 by StaffCheck"),
            Plant.of(
                    "HttpStatus.NOT_FOUND",
                    "500",
                    asClerk(get("/partner/orders/1")),
                    "",
                    404,
                    500,
                    "NoOrder, thrown at GET /partner/orders/{id}, now gives 500 application/json by ApiAdvice.notFound, where it gave 404"),
            ofCaching(
                    "registry.addResourceHandler(\"/app/**\")",
                    "registry.addResourceHandler(\"/**\").addResourceLocations(\"classpath:/static/\"); registry.addResourceHandler(\"/app/**\")",
                    "/css/site.css",
                    "max-age=3600",
                    "",
                    "GET /** for a file in classpath:/static/ no longer has Cache-Control: max-age=3600"),
            Plant.of(
                    "new ClassPathResource(\"app/index.html\")",
                    "location.createRelative(path.substring(99))",
                    get("/app/orders/7"),
                    "",
                    200,
                    500,
                    "GET /app/** for anonymous"),
            Plant.of(
                    "!\"chief-key-456\".equals(request.getAttribute(\"key\"))",
                    "request.getAttribute(\"key\") == null",
                    asClerk(get("/partner/audits/latest")),
                    "",
                    403,
                    200,
                    "GET /partner/audits/latest for clerk now reaches the handler, where it gave 403 by LevelCheck"),
            Plant.of(
                    ".eTag(\"v1\")",
                    "",
                    get("/catalog").header("If-None-Match", "\"v1\""),
                    "",
                    304,
                    200,
                    "GET /catalog when fetched no longer has an ETag that revalidates with 304"),
            ofCaching(
                    "cachePrivate",
                    "cachePublic",
                    "/profile",
                    "no-cache, private",
                    "no-cache, public",
                    "GET /profile when fetched now has Cache-Control: no-cache, public, and not Cache-Control: no-cache, private"),
            Plant.of(
                    "!tag.equals('\"' + note + '\"')",
                    "false",
                    put("/note").header("If-Match", "\"stale\"").body("text/plain", "x"),
                    "",
                    412,
                    204,
                    "The request PUT /note with If-Match (2) now gives 204, where it gave 412"),
            Plant.of(
                    "getServletPath",
                    "getRequestURI",
                    get("/%70artner/orders/7"),
                    "",
                    401,
                    200,
                    "GET /partner/orders/{id} now lets anyone in who writes its path with an encoded letter"));

    static List<Plant> plants() {
        return PLANTS;
    }

    @BeforeAll
    static void lockAndPlant() throws Exception {
        lock = folder.resolve("dispatchkit.lock");
        Files.writeString(folder.resolve("text.txt"), "second");
        Path requests = Files.writeString(folder.resolve("portal.http"), """
                @order = 7

                # @name note
                GET {{url}}/note

                ### A write with the current tag, and then with that stale one
                PUT {{url}}/note
                If-Match: {{note.response.headers.ETag}}
                Content-Type: text/plain

                < ./text.txt

                ###
                PUT {{url}}/note
                If-Match: {{note.response.headers.ETag}}
                Content-Type: text/plain

                third

                ###
                # @as clerk
                GET {{url}}/partner/orders/{{order}}
                """);
        String login = "bash -c 'a=${DISPATCHKIT_URL#*//}; exec 3<>/dev/tcp/${a/://}; printf \"POST /session?key="
                + KEYS.get(1) + " HTTP/1.0\\r\\n\\r\\n\" >&3; grep -i ^Set-Cookie <&3'";
        options = new Object[] {
            "--as",
            "clerk=X-Api-Key: " + KEYS.get(0),
            "--login",
            "chief=" + login,
            "--fetch",
            "--param",
            "id=7",
            "--requests",
            requests
        };
        planted = Planted.of(OwnLoginIT::portal, PLANTS, lock, options);
    }

    @ParameterizedTest
    @MethodSource("plants")
    void aChangeOnTheWireIsRedWithATrueSentence(Plant plant) {
        planted.assertRed(plant);
    }

    @Test
    void noCredentialIsInTheLockOrInAnyOutput() throws IOException {
        try (Stream<Path> reports = Files.list(folder.resolve("reports-of-dispatchkit.lock"))) {
            for (Path file : Stream.concat(reports, Stream.of(lock)).toList()) {
                assertThat(file)
                        .content()
                        .contains("clerk")
                        .doesNotContain(KEYS)
                        .doesNotContain("JSESSIONID");
            }
        }
        assertThat(planted.verdict())
                .contains("--as 'clerk=X-Api-Key: [redacted]' --login 'chief=[redacted]' --fetch")
                .doesNotContain(KEYS);
        assertThat(folder.resolve("reports-of-dispatchkit.lock/report.html"))
                .content()
                .contains("<th scope=\"col\">clerk</th>", "<td class=\"caller differs\"><del>403</del> allowed</td>");
        assertThat(run("report", folder.resolve("reports-of-dispatchkit.lock")).ends(1))
                .isEqualTo(planted.verdict());
    }

    @Test
    void aLockIsNotCheckedWithoutWhatItWasWrittenWith() {
        run("gate", "--app", "never-started.jar", "--lock", lock, "--fetch")
                .refuses(
                        "Give --param id, and --requests, and --as chief=HEADER or --login chief=COMMAND, and --as clerk=");
    }

    @Test
    void withNoSetUpTheAdviceIsSeenBehindTheLogin() throws Exception {
        Path own = folder.resolve("plain.lock");
        run("routes", "--app", portal().bootJar(folder), "--write-lock", own).ends(0);
        Sample changed = portal();
        PLANTS.subList(0, 5).forEach(plant -> plant.edit().apply(changed));

        String red =
                run("routes", "--app", changed.bootJar(folder), "--lock", own).ends(1);

        assertThat(red)
                .contains(
                        PLANTS.get(0).sentence(),
                        PLANTS.get(1).sentence(),
                        PLANTS.get(3).sentence(),
                        "NoOrder, thrown at GET /partner/audits/latest or DELETE /partner/orders/{id} or GET /partner/orders/{id}, now gives 500 application/json",
                        "GET /app/** for anonymous now gives 500 application/json, where it gave 200 text/html. StringIndexOutOfBoundsException");
    }

    @Test
    void harmlessChangesStayGreen() throws Exception {
        Sample changed = portal().replacing("class ApiKeyFilter", "class PartnerLogin")
                .replacing("\"No order \"", "\"We have no order \"")
                .replacing("eTag(\"v1\").body(List.of(\"hat\"))", "eTag(\"v2\").body(List.of(\"hat\", \"scarf\"))")
                .replacing(
                        "response.setHeader(\"X-Request-Id\",",
                        "response.setHeader(\"X-Time\", Instant.now().toString()); response.setHeader(\"X-Request-Id\",")
                .resource("static/a.css", "a {}")
                .with("""
                    @Component static class RateLimit extends OncePerRequestFilter {
                        private final java.util.concurrent.atomic.AtomicInteger count = new java.util.concurrent.atomic.AtomicInteger();
                        @Override protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain) throws ServletException, IOException {
                            int turn = count.incrementAndGet();
                            if ((turn > 60 && turn < 90) || (turn > 400 && request.getRequestURI().startsWith("/conformance"))) {
                                response.sendError(429);
                            } else {
                                chain.doFilter(request, response);
                            }
                        }
                    }""");

        assertThat(Planted.run(options, "gate", "--app", changed.bootJar(folder), "--lock", lock)
                        .ends(0)
                        .lines())
                .hasSizeLessThanOrEqualTo(8);
    }

    @Test
    void eachDemandOfARuleHoldsOrNamesTheRequestThatBreaksIt() throws Exception {
        Path rules = Files.writeString(folder.resolve("dispatchkit.rules"), """
                /partner/**: refuses anonymous
                /partner/audits/**: admits chief
                /partner/audits/**: passes ApiKeyFilter, LevelCheck
                /partner/orders/*: errors are application/json
                GET /catalog/**: revalidates

                POST PUT DELETE /** except /session: refuses anonymous
                /partner/audits/**: admits clerk
                /partner/audits/**: passes LevelCheck, ApiKeyFilter
                /salaries: passes LevelCheck
                /partner/publications: errors are application/problem+json
                GET /profile: revalidates
                /partnr/**: refuses anonymous
                """);

        String red = Planted.run(
                        options,
                        "routes",
                        "--app",
                        portal().bootJar(folder),
                        "--rules",
                        rules,
                        "--write-lock",
                        folder.resolve("again.lock"))
                .ends(1);

        assertThat(red.lines()
                        .filter(line -> line.startsWith("FAILED"))
                        .map(line -> line.replace(rules.toString(), "").substring("FAILED  routes/rule   ".length())))
                .containsExactly(
                        "PUT /note breaks 'POST PUT DELETE /** except /session: refuses anonymous': PUT /note for anonymous reaches the handler (:7)",
                        "GET /partner/audits/latest breaks '/partner/audits/**: admits clerk': GET /partner/audits/latest for clerk gives 403 by LevelCheck (:8)",
                        "GET /partner/audits/latest breaks '/partner/audits/**: passes LevelCheck, ApiKeyFilter': GET /partner/audits/latest passes them in the order ApiKeyFilter, LevelCheck (:9)",
                        "GET /salaries breaks '/salaries: passes LevelCheck': GET /salaries does not pass LevelCheck (:10)",
                        "GET /partner/publications breaks '/partner/publications: errors are application/problem+json': GET /partner/publications for anonymous gives 401 application/json by ApiKeyFilter (:11)",
                        "GET /profile breaks 'GET /profile: revalidates': its GET has no ETag and no Last-Modified (:12)",
                        "The rule '/partnr/**: refuses anonymous' matches no route (:13)");
        assertThat(folder.resolve("again.lock")).hasSameBinaryContentAs(lock);
    }
}
