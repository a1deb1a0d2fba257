package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A server that has nothing of the kit, locked by its real answers. */
@Timeout(300)
class OutsideIT {
    @TempDir
    Path folder;

    private static Sample kiosk() throws Exception {
        return new Sample("Kiosk", Libraries.of(Libraries.NEWEST, "io.javalin:javalin:7.3.0"));
    }

    private Cli started(Sample kiosk, Object... words) throws Exception {
        int port = Cli.freePort();
        Object[] options = {
            "127.0.0.1:" + port,
            "--start",
            Cli.JAVA + " -XX:TieredStopAtLevel=1 -jar " + kiosk.thinJar(folder) + " " + port,
            "--as",
            "clerk=X-Key: clerk-key-1",
            "--paths",
            Files.writeString(folder.resolve("paths.txt"), "/till/sum\n/papers\n/legacy\n"),
            "--requests",
            Files.writeString(folder.resolve("kiosk.http"), "POST {{url}}/papers/1/sale\n")
        };
        return Planted.run(options, words);
    }

    @Test
    void aLostGuardAChangedStatusAndARemovedRouteAreRed() throws Exception {
        Path lock = folder.resolve("lock");
        Path rules = Files.writeString(
                folder.resolve("rules"),
                "/till/**: refuses anonymous\n/till/**: admits clerk\nPOST /papers/**: errors are text/plain\n");
        assertThat(started(kiosk(), "routes", "--write-lock", lock, "--rules", rules)
                        .ends(0))
                .contains("Wrote 4 requests");
        started(kiosk(), "gate", "--lock", lock).ends(0);
        Files.writeString(rules, "/papers: passes Audit\n/papres: revalidates\n", StandardOpenOption.APPEND);

        String red = started(
                        kiosk().replacing("before(\"/till/*\"", "before(\"/tills/*\"")
                                .replacing("status(409)", "status(500)")
                                .replacing("\"/legacy\"", "\"/archive\""),
                        "gate",
                        "--lock",
                        lock,
                        "--rules",
                        rules)
                .ends(1);

        assertThat(red)
                .containsSubsequence(
                        "GET /till/sum for anonymous now gives 200 text/plain, where it gave 401",
                        "GET /legacy for anonymous, clerk now gives 404")
                .contains(
                        "POST /papers/1/sale now gives 500 text/plain, where it gave 409 text/plain",
                        "GET /till/sum breaks '/till/**: refuses anonymous': for anonymous it gives 200",
                        "cannot be judged without the fixture",
                        "matches no request that was sent")
                .doesNotContain("clerk-key-1");
        run("gate", "--app", "never-started.jar", "--lock", lock).refuses("was written for a URL without a token");
    }

    @Test
    void whatCannotBeAskedOrStartedGivesNoVerdictAndOneLine() throws Exception {
        String url = "127.0.0.1:" + Cli.freePort();
        Path paths = Files.writeString(folder.resolve("paths.txt"), "/a\n");
        run("gate", url).refuses("There are no requests to send");
        run("routes", url, "--paths", paths, "--fetch").refuses("need the fixture");
        run("gate", "--app", kiosk().thinJar(folder)).refuses("give its URL, --start,");
        Cli silent = run("routes", url, "--paths", paths, "--write-lock", folder.resolve("lock"));
        silent.refuses(url);
        assertThat(silent.err().lines()).hasSize(1);
        assertThat(folder.resolve("lock")).doesNotExist();
    }
}
