package dev.dispatchkit.cli.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.report.JsonReport;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** One application, built on one release of Boot after another. Each sentence of the gate must be true on the wire, and where no answer has changed it must be green. */
@Timeout(1200)
@EnabledIfSystemProperty(named = "apps.all", matches = "true")
class UpgradesIT {
    private static final String USER = "user=Authorization: Basic dXNlcjp1c2Vy";

    private static final String REQUESTS = """
            POST {{url}}/orders/1
            Authorization: Basic user user
            Content-Type: application/json

            {"product": ""}

            ### A constraint on a parameter beside that on the body
            POST {{url}}/orders/0
            Authorization: Basic user user
            Content-Type: application/json

            {"product": ""}
            """;

    @TempDir
    Path folder;

    private static final List<String> RELEASES = List.of(
            "2.7.18", "3.0.13", "3.1.12", "3.2.12", "3.3.13", "3.4.10", "3.5.0", "3.5.3", "3.5.4", "3.5.16", "4.0.10",
            "4.1.1", "4.2.0");

    /** What a client gets, by requests that owe nothing to the kit's own. */
    private static Map<String, String> onTheWire(Path jar) throws Exception {
        Map<String, String> answers = new TreeMap<>();
        try (Running store = Running.jar(jar)) {
            for (String line : List.of(
                    "GET /products",
                    "GET /products/1",
                    "POST /orders/1",
                    "DELETE /admin/products/1",
                    "GET /reports",
                    "GET /css/site.css",
                    "GET /error",
                    "GET /nothing")) {
                String[] words = line.split(" ");
                for (Request request : List.of(
                        Request.request(words[0], words[1]),
                        Request.request(words[0], words[1] + "/"),
                        Request.request("PATCH", words[1]),
                        Request.options(words[1])
                                .header("Origin", "https://foreign.example")
                                .header("Access-Control-Request-Method", words[0]))) {
                    for (String user : List.of("", "user", "admin")) {
                        Request sent = request.method().equals("POST")
                                ? request.body("application/json", "{\"product\": \"\"}")
                                : request;
                        Response answer = user.isEmpty() ? store.send(sent) : store.send(sent, user);
                        answers.put(
                                request.method() + " " + request.target() + " " + user,
                                answer.status() + " " + answer.mediaType()
                                        + (answer.text().contains("\"code\"") ? " (the team's)" : ""));
                    }
                }
            }
        }
        return answers;
    }

    @Test
    void theLockShowsWhatEachUpgradeHasChanged() throws Exception {
        Object[] options = {
            "--as", USER, "--fetch", "--requests", Files.writeString(folder.resolve("store.http"), REQUESTS)
        };
        Path lock = folder.resolve("lock");
        Map<String, String> before = Map.of();
        StringBuilder told = new StringBuilder();
        SoftAssertions softly = new SoftAssertions();
        for (String boot : RELEASES) {
            Path jar = new Sample("Store", Libraries.of(boot, "web", "security", "validation")).bootJar(folder);
            Map<String, String> now = onTheWire(jar);
            if (!before.isEmpty()) {
                Planted.run(options, "routes", "--app", jar, "--lock", lock, "--report-dir", folder);
                List<CaseResult> red = JsonReport.read(folder).cases().stream()
                        .filter(result -> result.outcome() == Outcome.FAILED)
                        .toList();
                Map<String, String> earlier = before;
                List<String> changed = now.keySet().stream()
                        .filter(key -> !now.get(key).equals(earlier.get(key)))
                        .map(key -> key + ": " + earlier.get(key) + " -> " + now.get(key))
                        .toList();
                told.append("\n## to " + boot + "\n");
                red.forEach(result -> told.append("gate  " + result.note() + "\n"));
                changed.forEach(line -> told.append("wire  " + line + "\n"));
                Files.writeString(Path.of("target/upgrades.txt"), told);
                // A known bug that the upgrade brings is red too, and is no answer of these routes.
                softly.assertThat(red.stream().anyMatch(result -> !result.id().startsWith("routes/lock/application/")))
                        .as("red for a response at " + boot)
                        .isEqualTo(!changed.isEmpty());
            }
            Planted.run(options, "routes", "--app", jar, "--write-lock", lock).ends(0);
            before = now;
        }
        softly.assertAll();
        assertThat(told)
                .contains(
                        "POST /orders/1 with Authorization now gives 400 application/json by the error page or the handler, where it gave 400 application/json by Errors.invalid");
    }
}
