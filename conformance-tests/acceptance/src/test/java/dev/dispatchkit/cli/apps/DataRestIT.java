package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.report.BlockText;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The lock lists each path that Spring Data REST exports, with the guards of the repository behind it. */
@Timeout(600)
@EnabledIfSystemProperty(named = "apps.all", matches = "true")
class DataRestIT {
    private static final List<Plant> PLANTS = List.of(
            new Plant(
                    "a property exports another repository",
                    depot -> depot.setting("spring.data.rest.detection-strategy=default"),
                    get("/salaries"),
                    "",
                    Response::status,
                    404,
                    200,
                    "GET /salaries is new, and goes to RepositoryEntityController"),
            Plant.of(
                    "@RestResource(exported = false)",
                    "",
                    request("DELETE", "/orders/2"),
                    "",
                    405,
                    404,
                    "DELETE /orders/{id} is new, and goes to RepositoryEntityController"),
            Plant.of(
                    "@PreAuthorize(\"hasRole('AUDITOR')\")",
                    "",
                    get("/orders/search/findByItem?item=tea"),
                    "clerk",
                    403,
                    200,
                    "GET /orders/search/findByItem now lets anyone in"),
            Plant.of(
                    "hasRole(\"CHIEF\")",
                    "authenticated()",
                    get("/customers"),
                    "clerk",
                    403,
                    200,
                    "GET /customers for any user now reaches the handler, where it gave 403"));

    @ParameterizedTest
    @ValueSource(strings = {"2.7.18", "3.5.16", Libraries.NEWEST})
    void eachExportedPathIsARoute(String boot, @TempDir Path folder) throws Exception {
        Callable<Sample> depot =
                () -> new Sample("Depot", Libraries.of(boot, "data-rest", "data-jpa", "security", "com.h2database:h2"))
                        .setting("spring.data.rest.detection-strategy=annotated");
        Path lock = folder.resolve("dispatchkit.lock");

        WholeGate.assertRed(depot, PLANTS, lock);

        assertThat(Locks.blocks(lock))
                .extracting(BlockText::title)
                .contains("GET /orders", "PATCH /orders/{id}", "GET /orders/{id}/customer", "GET /orders/search")
                .noneMatch(title -> title.contains("{repository}") || title.contains("salaries"));
        assertThat(Locks.lines(lock, "GET /orders/search/findByItem"))
                .hasEntrySatisfying(
                        "in another case", answer -> assertThat(answer).startsWith("404"));
        assertThat(Locks.inWords(lock)).doesNotContain("taken by");
        WholeGate.assertGreen(depot.call(), lock);
    }
}
