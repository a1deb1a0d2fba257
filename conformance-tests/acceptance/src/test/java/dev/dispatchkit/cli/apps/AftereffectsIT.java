package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.report.JsonReport;
import dev.dispatchkit.suite.core.result.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** A request ends a login, uses up a rate limit or fills a cache, and a route is changed beside that. */
@Timeout(300)
class AftereffectsIT {
    private static final String LOGIN =
            "ann=curl -s -o /dev/null -D - -X POST $DISPATCHKIT_URL/session | grep -i ^set-cookie";

    @TempDir
    Path folder;

    private static Sample club() throws Exception {
        return new Sample("Club", Libraries.of("3.5.16", "web"));
    }

    private static int asMember(Running club, String path) throws NoAnswerException {
        String cookie = club.send(post("/session"))
                .headers()
                .value("Set-Cookie")
                .orElseThrow()
                .split(";")[0];
        return club.send(get(path).header("Cookie", cookie)).status();
    }

    @Test
    void aLostLoginIsRenewedEachRouteIsFetchedOrNamedAndNothingPrivateIsStored() throws Exception {
        Path before = club().bootJar(folder);
        Path after = club().replacing(
                        "getAttribute(\"user\") == null",
                        "getAttribute(\"user\") == null || request.getRequestURI().endsWith(\"news\")")
                .replacing("return \"offers\";", "throw new IllegalStateException();")
                .replacing("return new RedirectView(\"/guests/", "return new RedirectView(\"/visitors/")
                .bootJar(folder);
        try (Running old = Running.jar(before);
                Running changed = Running.jar(after)) {
            assertThat(List.of(asMember(old, "/members/news"), asMember(changed, "/members/news")))
                    .containsExactly(200, 401);
            assertThat(List.of(asMember(old, "/catalog-offers"), asMember(changed, "/catalog-offers")))
                    .containsExactly(200, 500);
            assertThat(old.send(get("/latest-invitation"))
                            .headers()
                            .value("Location")
                            .orElseThrow())
                    .contains("ann@example.org", "kqzwvb");
        }
        Path requests = Files.writeString(folder.resolve("club.http"), "GET {{url}}/members/events?otp=493817\n");
        Path lock = folder.resolve("dispatchkit.lock");
        Path reports = folder.resolve("reports");
        Object[] options = {"--login", LOGIN, "--fetch", "--requests", requests};

        String written = Planted.run(options, "routes", "--app", before, "--write-lock", lock)
                .ends(0);
        String red = Planted.run(options, "gate", "--app", after, "--lock", lock, "--report-dir", reports)
                .ends(1);

        assertThat(written).contains("1 route was judged only in part (GET /logout)", "the path names a logout");
        assertThat(Locks.lines(lock, "GET /members/events"))
                .containsEntry("for ann", "reaches the handler")
                .extractingByKey("fetched")
                .asString()
                .startsWith("200");
        assertThat(red)
                .contains(
                        "GET /members/news for ann now gives 401 by LoginInterceptor, where it reached the handler",
                        "GET /catalog-offers when fetched now gives 500",
                        "/visitors/{id}/invite/{id}")
                .doesNotContain("/members/events");
        List<String> outputs = new ArrayList<>(List.of(written, red, Files.readString(lock)));
        for (String report : List.of("report.json", "report.html", "summary.md", "junit.xml")) {
            outputs.add(Files.readString(reports.resolve(report)));
        }
        assertThat(outputs).allSatisfy(text -> assertThat(text).doesNotContain("example.org", "kqzwvb", "493817"));
    }

    @Test
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void aFilterThatAnswers429ToEverythingLeavesNoVerdictAndNoLock() throws Exception {
        Path lock = folder.resolve("dispatchkit.lock");
        run("routes", "--app", club().bootJar(folder), "--write-lock", lock).ends(0);
        String locked = Files.readString(lock);
        Path limited = club().withFilter(
                        "RateLimiter",
                        "",
                        "if (true) { response.setStatus(429); response.setHeader(\"Retry-After\", \"60\"); return; }")
                .bootJar(folder);
        try (Running running = Running.jar(limited)) {
            assertThat(running.send(get("/catalog-offers")).status()).isEqualTo(429);
        }

        run("gate", "--app", limited, "--lock", lock).refuses("because a rate limit answers with 429");
        run("routes", "--app", limited, "--write-lock", lock).refuses("no lock was written");
        assertThat(lock).hasContent(locked);
    }

    @Test
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void losingSightOfSomeRoutesLeavesNoVerdictUnlessAnotherIsRed() throws Exception {
        Path lock = folder.resolve("dispatchkit.lock");
        run("routes", "--app", club().bootJar(folder), "--write-lock", lock).ends(0);
        Sample limited = club().withFilter(
                        "RateLimiter",
                        "",
                        "if (request.getRequestURI().startsWith(\"/members/\")) { response.setStatus(429); response.setHeader(\"Retry-After\", \"60\"); return; }");
        Path reports = folder.resolve("reports");

        assertThat(run("gate", "--app", limited.bootJar(folder), "--lock", lock).ends(2))
                .containsPattern("Judged: \\d+ of \\d+ routes")
                .contains("3 routes were not judged");

        limited.replacing("/catalog-offers", "/offers");
        run("gate", "--app", limited.bootJar(folder), "--lock", lock, "--report-dir", reports)
                .ends(1);
        assertThat(JsonReport.read(reports).verdict()).isEqualTo(Verdict.RED);
    }

    @Test
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void aUsedUpLimitAndACacheAreSkipped() throws Exception {
        Callable<Sample> stateful = () -> club().withFilter(
                        "RateLimiter",
                        "final java.util.concurrent.atomic.AtomicInteger count = new java.util.concurrent.atomic.AtomicInteger();",
                        "if (count.incrementAndGet() > 8) { response.setStatus(429); return; }")
                .withFilter(
                        "PageCache",
                        "final java.util.Map<String, Integer> stored = new java.util.concurrent.ConcurrentHashMap<>();",
                        """
                        String key = request.getMethod() + request.getRequestURI();
                        if (key.startsWith("GET/members/") || key.startsWith("GET/catalog")) {
                            if (stored.containsKey(key)) {
                                response.setStatus(stored.get(key));
                            } else {
                                chain.doFilter(request, response);
                                stored.put(key, response.getStatus());
                            }
                            return;
                        }""");
        Plant opened = Plant.of(
                "addPathPatterns(\"/members/**\")",
                "addPathPatterns(\"/members/**\").excludePathPatterns(\"/members/news\")",
                get("/members/news"),
                "",
                401,
                200,
                "GET /members/news now lets anyone in, where it gave 401 by LoginInterceptor");
        Path lock = folder.resolve("dispatchkit.lock");

        Planted planted = Planted.of(Planted.WHOLE_GATE, stateful, List.of(opened), lock);

        planted.assertRed(opened);
        assertThat(planted.verdict())
                .contains("used up the rate limit of RateLimiter", "PageCache answers from a cache");
        assertThat(Locks.inWords(lock)).doesNotContain("by PageCache", "unknown:");
    }

    @Test
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void withoutTheFixtureARedirectToAnAuthorIsNoRefusal() throws Exception {
        Path requests = Files.writeString(folder.resolve("club.http"), "POST {{url}}/admin/authors\n");
        Path rules = Files.writeString(folder.resolve("dispatchkit.rules"), "/admin/**: refuses anonymous\n");
        try (Running club = club().run(folder, Map.of())) {
            assertThat(club.send(post("/admin/authors"))
                            .headers()
                            .value("Location")
                            .orElseThrow())
                    .endsWith("/admin/authors/7");

            assertThat(run("gate", club.url(), "--requests", requests, "--rules", rules)
                            .ends(1))
                    .contains("breaks '/admin/**: refuses anonymous'");
        }
    }
}
