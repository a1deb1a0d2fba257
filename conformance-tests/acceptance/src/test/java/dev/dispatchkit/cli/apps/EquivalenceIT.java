package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static dev.dispatchkit.suite.core.http.Request.request;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.cli.Cli;
import dev.dispatchkit.suite.app.launch.App;
import dev.dispatchkit.suite.app.launch.Extent;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An application's own routes answer under the kit as they do without it, also once the whole suite has been through. */
@Timeout(300)
class EquivalenceIT {
    private static final List<Request> REQUESTS = List.of(
            get("/open"),
            get("/open").header("If-None-Match", "\"1\""),
            get("/open/"),
            get("/open;a=b"),
            request("OPTIONS", "/open"),
            request("HEAD", "/open"),
            post("/open"),
            get("/inventory"),
            get("/account"),
            get("/account").accept("text/html"),
            get("/account").accept("text/csv"),
            get("/account").header("Origin", "https://stranger.example"),
            get("/admin/stock"),
            get("/orders/1"),
            get("/orders/0"),
            get("/orders/x"),
            get("/api/orders/1"),
            post("/api/orders/1"),
            get("/api/nothing"),
            get("/css/site.css"),
            get("/nothing"));

    @TempDir
    Path folder;

    /** Without {@code -Dapps.all}, the one whose Spring Security counts servlets. */
    static List<String> releases() {
        return Boolean.getBoolean("apps.all")
                ? List.of("2.7.18", "3.1.4", "3.2.12", "3.5.16", "4.0.10", Libraries.NEWEST)
                : List.of("3.5.16");
    }

    static List<String> releasesForAWar() {
        return List.of("2.7.18", "3.5.16", Libraries.NEWEST);
    }

    private static Sample secured(String boot) throws Exception {
        return new Sample("Secured", Libraries.of(boot, "web", "security")).attribute("Implementation-Version", "7.1");
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aBootJarWithSpringSecurity(String boot) throws Exception {
        Path jar = secured(boot).bootJar(folder);
        List<String> expected;
        try (Running plain = Running.jar(jar)) {
            expected = answers(plain.client());
        }
        assertThat(expected).anyMatch(answer -> answer.contains("\"version\":\"7.1\""));
        assertThat(expected.stream().map(answer -> answer.split(" ")[0]))
                .contains("200", "302", "304", "400", "401", "403", "404", "500");
        assertSameUnderTheKit(jar, expected);

        Sample deployed = secured(boot);
        Path jars = Cli.PAYLOAD;
        (boot.startsWith("2.") ? Stream.of("spring-javax") : Stream.of("common", "spring"))
                .forEach(name -> deployed.library(jars.resolve("dispatchkit-fixture-" + name + ".jar")));
        try (Running server = Running.jar(
                deployed.bootJar(folder),
                "--spring.main.sources=dev.dispatchkit.fixture.spring.ConformanceFixture",
                "--dispatchkit.token=secret")) {
            run("gate", server.url(), "--token", "secret").ends(0);
            assertThat(answers(server.client())).as("with the deployed fixture").containsExactlyElementsOf(expected);
        }
    }

    @ParameterizedTest
    @MethodSource("releasesForAWar")
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void aPlainWar(String boot) throws Exception {
        Path war = new Sample("Plain", Libraries.of(boot, "web"))
                .replacing(
                        "response.sendRedirect(\"/login\");",
                        "if (request.getHeader(\"Authorization\") != null) return true; response.sendRedirect(\"/login\");")
                .war(folder);
        List<String> expected;
        try (Running plain = Sample.deploy(war, boot, folder)) {
            expected = answers(plain.client());
        }
        assertThat(expected.stream().map(answer -> answer.split(" ")[0])).contains("200", "302", "404", "405");
        assertSameUnderTheKit(war, expected);
    }

    private static void assertSameUnderTheKit(Path file, List<String> expected) throws Exception {
        for (Extent extent : Extent.values()) {
            try (App app = App.start(file, List.of(), extent, true)) {
                String url = app.await(Duration.ofMinutes(2)).toString();
                Stream<String> command = switch (extent) {
                    case ROUTES -> Stream.of("routes");
                    case HANDLERS -> Stream.of("gate");
                    case WHOLE -> Stream.of("gate", "--full");
                };
                run(Stream.concat(command, Stream.of(url, "--token", app.token()))
                                .toArray())
                        .ends(0);
                assertThat(answers(Running.client(app.origin())))
                        .as(extent.name())
                        .containsExactlyElementsOf(expected);
            }
        }
    }

    private static List<String> answers(Client client) throws Exception {
        List<String> answers = new ArrayList<>();
        for (String user : List.of("", "user", "admin")) {
            for (Request request : REQUESTS) {
                Response answer = client.send(user.isEmpty() ? request : Running.as(user, request))
                        .response();
                // Tomcat's own page names its release, which is the kit's to choose.
                boolean tomcats = answer.text().contains("<title>HTTP Status");
                String headers = answer.headers().lines().stream()
                        .filter(line -> !line.name().matches("Date|Last-Modified|Content-Length|Transfer-Encoding"))
                        .map(line -> line.name().equals("Allow")
                                ? new TreeSet<>(answer.headers().members("Allow")).toString()
                                : line.toString())
                        .collect(joining("; "));
                answers.add((answer.status() + " for " + user + " " + request + ": " + headers + " "
                                + (tomcats ? "" : answer.text()))
                        .replaceAll(
                                "(?i)jsessionid=\\w+|127.0.0.1:\\d+|\"timestamp\":\"[^\"]*\"|\\w{3} \\w{3} \\d\\d [\\d:]{8}",
                                ""));
            }
        }
        return answers;
    }
}
