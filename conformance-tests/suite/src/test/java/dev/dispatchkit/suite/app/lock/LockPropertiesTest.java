package dev.dispatchkit.suite.app.lock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.app.json.SnapshotJson;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded properties of the lock's format. A failure names its seed. */
class LockPropertiesTest {
    @TempDir
    Path folder;

    private Path write(String name, Snapshot snapshot) {
        Path file = folder.resolve(name);
        LockFile.write(file, snapshot, Map.of());
        return file;
    }

    @Test
    void anySnapshotSurvivesWritingAndReading() {
        for (int seed = 0; seed < 300; seed++) {
            Snapshot snapshot = new RandomSnapshots(seed).snapshot();
            Path file = write("seed-" + seed, snapshot);
            assertThat(LockFile.read(file, "")).as("seed %d", seed).isEqualTo(new Lock(3, Release.CURRENT, snapshot));
        }
    }

    @Test
    void anyRouteSurvivesAReport() {
        for (int seed = 0; seed < 300; seed++) {
            Route route = new RandomSnapshots(seed).route();
            JsonNode json = Json.parse(SnapshotJson.JSON.valueToTree(route).toString());
            assertThat(SnapshotJson.JSON.convertValue(json, Route.class))
                    .as("seed %d", seed)
                    .isEqualTo(route);
        }
    }

    @Test
    void aLockWithARandomEditIsReadOrRefusedWithALine() throws IOException {
        int refused = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            StringBuilder text =
                    new StringBuilder(Files.readString(write("lock", new RandomSnapshots(seed).snapshot())));
            int place = random.nextInt(text.length());
            text.replace(
                    place,
                    place + random.nextInt(20),
                    List.of("", ":", "\n", " ", "{", "]", "'", "x", "- ").get(seed % 9));
            Path file = Files.write(folder.resolve("edited"), text.toString().getBytes(UTF_8));
            try {
                LockFile.read(file, "");
            } catch (NoVerdictException e) {
                refused++;
                assertThat(e.getMessage())
                        .as("seed %d", seed)
                        .containsPattern("edited:\\d+: ")
                        .doesNotContain("java.", "dispatchkit.suite");
            }
        }
        assertThat(refused).isPositive();
    }

    /** Git itself merges here. Half of the new routes are copies of a neighbour, which is what can mislead a merge. */
    @Test
    void twoBranchesThatEachAddARouteMergeToTheRightLockOrConflict() throws Exception {
        int clean = 0;
        int conflicts = 0;
        for (int seed = 0; seed < 80; seed++) {
            RandomSnapshots random = new RandomSnapshots(seed);
            Route model = random.route().withHandler("A.a");
            Snapshot base =
                    random.snapshot().withRoutes(Map.of(random.key(), model, RouteKey.ofTitle("PUT /5"), model));
            Map<RouteKey, Route> ours =
                    Map.of(random.key().firstFreeAmong(base.routes().keySet()), model);
            Map<RouteKey, Route> theirs =
                    Map.of(random.key().firstFreeAmong(base.routes().keySet()), seed % 2 == 0 ? model : random.route());
            Path ancestor = write("base", base);
            Path merged = write("ours", base.withRoutes(ours));
            assertOnlyOneBlockIsAdded(Files.readAllLines(ancestor), Files.readAllLines(merged));

            Process git = new ProcessBuilder(
                            "git",
                            "merge-file",
                            "--quiet",
                            "ours",
                            "base",
                            write("theirs", base.withRoutes(theirs)).toString())
                    .directory(folder.toFile())
                    .start();
            if (git.waitFor() == 0) {
                clean++;
                assertThat(merged)
                        .as("seed %d", seed)
                        .hasSameBinaryContentAs(
                                write("both", base.withRoutes(ours).withRoutes(theirs)));
            } else {
                conflicts++;
                assertThatThrownBy(() -> LockFile.read(merged, "")).hasMessageContaining("merge marker");
            }
        }
        assertThat(List.of(clean, conflicts)).allMatch(count -> count > 5);
    }

    private static void assertOnlyOneBlockIsAdded(List<String> before, List<String> after) {
        int start = Arrays.mismatch(before.toArray(), after.toArray());
        List<String> without = new ArrayList<>(after);
        without.subList(start, start + after.size() - before.size()).clear();
        assertThat(without).isEqualTo(before);
    }
}
