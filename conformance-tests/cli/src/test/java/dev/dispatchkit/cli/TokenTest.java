package dev.dispatchkit.cli;

import static dev.dispatchkit.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.fixture.reference.ReferenceFixture;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.RestController;
import dev.dispatchkit.runtime.application.Application;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The routes of a deployed server, which shows them only for its token. */
@Tag("server")
class TokenTest {
    static final String TOKEN = "a-long-secret";

    @TempDir
    Path folder;

    @RestController
    static class Orders {
        @GetMapping("/orders/{a}/x")
        public void left() {}

        @GetMapping("/orders/{a}/y")
        public void other() {}
    }

    @RestController
    static class Rival {
        @GetMapping("/orders/x/{b}")
        public void right() {}
    }

    static Application start(Object... components) {
        Filter login = (request, response, chain) -> ((HttpServletResponse) response).sendError(401);
        return ReferenceFixture.application()
                .add(components)
                .add(login)
                .run("--server.port=0", "--dispatchkit.token=" + TOKEN);
    }

    @Test
    void withNoTokenSetThereIsNoEndpoint() {
        try (Application server = Servers.start(new Orders())) {
            run("routes", Servers.url(server), "--token", TOKEN).refuses("answered 404");
        }
    }

    @Test
    void anotherTokenGetsNeitherTheRoutesNorPastTheLogin() {
        try (Application server = start(new Orders())) {
            run("routes", Servers.url(server), "--token", "a-long-secre").refuses("refuses the token");
            run("gate", Servers.url(server), "--token", TOKEN, "--only", "routes,not-found/head,interceptors")
                    .ends(0);
            run("check", Servers.url(server)).refuses("A login blocks the fixture");
        }
    }

    @Test
    void shardsOfAGateMergeIntoItsVerdictAndNoReportHoldsTheToken() throws IOException {
        Path lock = folder.resolve("lock");
        try (Application server = start(new Orders())) {
            run("routes", Servers.url(server), "--token", TOKEN, "--write-lock", lock)
                    .ends(0);
        }
        try (Application server = start(new Orders(), new Rival())) {
            Object[] gate = {"gate", Servers.url(server), "--token", TOKEN, "--lock", lock, "--only", "routes,views"};
            String whole = run(gate).ends(1);
            assertThat(whole)
                    .contains(
                            "GET /orders/{a}/x at /orders/x/x now gives 500, a tie of Orders.left and Rival.right, and no longer goes to Orders.left");
            for (String shard : List.of("1", "2", "3")) {
                run(Stream.concat(
                                Stream.of(gate),
                                Stream.of("--shard", shard + "/3", "--report-dir", folder.resolve(shard)))
                        .toArray());
                for (File report : folder.resolve(shard).toFile().listFiles()) {
                    assertThat(report).content().doesNotContain(TOKEN);
                }
            }
            assertThat(run("report", folder.resolve("1"), folder.resolve("2"), folder.resolve("3"))
                            .ends(1))
                    .isEqualTo(whole);
        }
    }
}
