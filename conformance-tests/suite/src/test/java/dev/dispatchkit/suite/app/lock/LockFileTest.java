package dev.dispatchkit.suite.app.lock;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.suite.app.Snapshots;
import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Release;
import dev.dispatchkit.suite.core.report.BlockText;
import dev.dispatchkit.suite.core.result.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LockFileTest {
    private static final String HEAD = "format: 3~writtenBy: 0.2.0~";

    @TempDir
    Path folder;

    private static Path sample(String name) {
        return Path.of("src/test/resources", name);
    }

    private Snapshot read(byte[] content) throws IOException {
        return LockFile.read(Files.write(folder.resolve("lock"), content), "write it")
                .snapshot();
    }

    private static Map<String, String> lines(Snapshot snapshot, String title) {
        RouteKey key = RouteKey.ofTitle(title);
        return BlockText.of(new Block.OfRoute(key, snapshot.routes().get(key))).lines();
    }

    @Test
    void aLockOfFormat1OpensWhole() {
        Lock lock = LockFile.read(sample("lock-1.txt"), "");
        assertThat(lock.format()).isEqualTo(1);
        assertThat(lock.release()).isEqualTo(Release.FIRST);
        assertThat(lines(lock.snapshot(), "DELETE /orders/{id}"))
                .containsEntry("access", "login")
                .containsEntry("annotations", "@PreAuthorize(\"hasRole('ADMIN')\")")
                .containsEntry("throws OrderMissing", "ApiAdvice.notFound 404")
                .containsEntry("throws OutOfStock", "Orders.outOfStock 409")
                .containsEntry("with a trailing slash", "404");
        assertThat(lock.snapshot()
                        .routes()
                        .get(RouteKey.ofTitle("ANY /ping"))
                        .pipelineFor(Scenario.variant("as POST"))
                        .access())
                .contains(AccessRule.needsAnyOf(List.of("ROLE_ADMIN")));
    }

    @Test
    void aLockOfFormat2OpensWhole() {
        Snapshot lock = LockFile.read(sample("lock-2.txt"), "").snapshot();
        assertThat(lock.application().stack()).containsEntry("boot", "4.2.0");
        assertThat(lock.coverage().labels()).containsExactly("dry runs", "--fetch", "--param id", "--requests");
        assertThat(lines(lock, "GET /catalog"))
                .containsEntry("for clerk", "reaches the handler")
                .containsEntry("throws NoOrder", "500 application/json")
                .containsEntry(
                        "fetched", "200 application/json; an ETag that revalidates with 304; headers X-Request-Id");
        assertThat(lines(lock, "ANY /error")).doesNotContainKey("throws NoOrder");
    }

    /** The adapter has lost nothing if each line of the file can be printed again from the snapshot. */
    @ParameterizedTest
    @ValueSource(strings = {"lock-1.txt", "lock-2.txt", "release-0.2.0/bank.lock"})
    void everyLineOfAnOldLockIsInItsSnapshot(String name) throws IOException {
        Set<String> shown = LockFile.read(sample(name), "").snapshot().blocks().stream()
                .flatMap(block -> BlockText.of(block).lines().entrySet().stream())
                .map(line -> line.getKey() + "|" + line.getValue())
                .collect(toSet());
        List<String> written = Files.readAllLines(sample(name)).stream()
                .filter(line -> line.startsWith("  ") && !line.endsWith(" -") && !line.contains("answers like"))
                .map(line -> line.strip().replaceFirst(" {2,}", "|"))
                .toList();
        assertThat(shown).containsAll(written);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lock-3.txt", "lock-3-shapes.txt"})
    void aLockOfFormat3IsWrittenAgainAsItWas(String name) throws IOException {
        LockFile.write(
                folder.resolve("again"), LockFile.read(sample(name), "").snapshot(), LockFile.defectsIn(sample(name)));
        assertThat(Files.readString(folder.resolve("again")).replaceFirst("writtenBy: .*", ""))
                .isEqualTo(Files.readString(sample(name)).replaceFirst("writtenBy: .*", ""));
        assertThat(folder.toFile().list()).containsExactly("again");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lock-1.txt", "lock-2.txt", "lock-3.txt"})
    void otherLineEndsMarksAndEncodingsGiveTheSame(String name) throws IOException {
        String text = Files.readString(sample(name));
        Snapshot expected = LockFile.read(sample(name), "").snapshot();
        for (String saved : List.of("\uFEFF" + text.replace("\n", "\r\n"), text.replace("\n", " \r"), text.strip())) {
            assertThat(read(saved.getBytes(UTF_8))).isEqualTo(expected);
        }
        assertThat(read(text.getBytes(UTF_16))).isEqualTo(expected);
        assertThat(read(("\uFEFF" + text).getBytes(UTF_16LE))).isEqualTo(expected);
    }

    @Test
    void anOldLockMayHaveTabsBetweenItsColumns() throws IOException {
        assertThat(read(Files.readString(sample("lock-1.txt"))
                        .replaceAll(" {2,}", "\t")
                        .getBytes(UTF_8)))
                .isEqualTo(LockFile.read(sample("lock-1.txt"), "").snapshot());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            format: 4~what: ever                                     | :1: the lock has format 4, and this dispatchkit reads up to 3
            dispatchkit lock 10                                      | :1: the lock has format 10
            format: 2~end: true                                      | :1: a lock in YAML has format 3
            <project>                                                | :1: a lock begins with 'format: 3'
            ""                                                       | :1: the lock is empty
            @routes:~<<<<<<< HEAD~  GET /a: {}~end: true             | :4: this is a merge marker. Restore the lock, or write it again: write it
            @routes:~  GET /a:~    handler: A.a                      | :5: the lock is cut short
            @routes:~  GET /a: {}~  GET /a: {}~end: true             | :5: the key 'GET /a' appears twice
            @routes:~  GET /a:~    handler: A~    handler: B~end: true | :6: the key 'handler' appears twice
            @routes:~  GET /a: &one {handler: A}~  GET /b: *one~end: true | :5: this is a YAML alias
            @routes:~  GET /a: {handler: &h A}~  GET /b:~    handler: *h~end: true | :6: this is a YAML alias
            @routes:~  GET /a: &one {handler: A}~  GET /b:~    <<: *one~end: true | :6: this is a YAML alias
            @routes:~  GET /a:~    handlr: A.a~    unknown: a~end: true | :5: 'handlr' is not a valid key at this place in a lock
            @routes:~  GET /a:~    callers:~end: true                | :5: this key has no value
            @routes:~  orders: {}~end: true                          | :4: 'orders' is not a route
            @routes:~  GET /a:~    callers: {anonymous: alowed}~end: true | :5: 'alowed' is not a response
            @routes:~  GET /a:~    callers: {any user: allowed}~end: true | :5: these callers lack 'anonymous'
            @routes:~  GET /a:~    callers: {anonymous: {type: a/b}}~end: true | :5: a response needs a status
            @routes:~  GET /a:~    answers: {fetchd: allowed}~end: true | :5: 'fetchd' is not a kind of request
            @routes:~  GET /a:~    pipeline: {access: {level: ajar}}~end: true | :5: 'ajar' is not a valid value
            @routes:~  GET /a:~    pipeline: {filters: A}~end: true  | :5: this value has the wrong form
            @routes:~\tGET /a: {}~end: true                          | :4: this is not valid YAML
            @end: true~---~format: 3                                 | :5: a second YAML document follows the lock
            dispatchkit lock 1~GET /a  A.a~<<<<<<< HEAD~end          | :3: this is a merge marker
            dispatchkit lock 1~GET /a  A.a~  access  op              | :3: the lock is cut short
            dispatchkit lock 1~GET /a  A.a~  acces  open~end         | :3: 'acces  open' is not a line of a route
            dispatchkit lock 1~  access  open~end                    | :2: 'access  open' is not a line of a route
            dispatchkit lock 1~GET /a~end                            | :2: 'GET /a' is not a route with its handler
            dispatchkit lock 1~GET /a  A.a~GET /a  A.a~end           | :3: 'GET /a' appears twice
            dispatchkit lock 1~GET /a  A.a~  cors  a~  cors  b~end   | :4: the route has 'cors' twice
            dispatchkit lock 1~end~GET /a  A.a                       | :3: there is text after the last line
            dispatchkit lock 2~GET /a  A.a~  for anonymous  fine~end | :3: 'fine' is not a response
            """)
    void aDamagedLockIsRefusedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> read(text.replace("@", HEAD).replace('~', '\n').getBytes(UTF_8)))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContaining("lock" + message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lock-1.txt", "lock-3.txt"})
    void aLockWithAConflictMayBeReplaced(String name) throws IOException {
        Path file = Files.writeString(folder.resolve("lock"), "<<<<<<< HEAD\n" + Files.readString(sample(name)));
        LockFile.requireReplaceable(file);
        LockFile.write(file, Snapshots.of("GET /a", ""), Map.of());
        assertThat(LockFile.read(file, "").snapshot().routes()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "format: 10, has format 10",
        "dispatchkit lock 10, has format 10",
        "format: 3, is not a lock",
        "server: {}, is not a lock"
    })
    void aNewerLockOrAnotherFileMayNotBeReplaced(String text, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("lock"), text + "\n");
        assertThatThrownBy(() -> LockFile.requireReplaceable(file)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dispatchkit lock 1\nGET /caf\u00e9  A.a\nend\n",
                "format: 3\nwrittenBy: 0.2.0\nroutes: {GET /caf\u00e9: {}}\nend: true\n"
            })
    void aCommentMayBeInWindows1252(String lock) throws IOException {
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        saved.writeBytes("# d\u00e9j\u00e0 vu\n".getBytes(ISO_8859_1));
        saved.writeBytes(lock.getBytes(UTF_8));
        assertThat(read(saved.toByteArray()).routes()).containsKey(RouteKey.ofTitle("GET /caf\u00e9"));
    }

    @Test
    void aLostLineIsAChange() throws IOException {
        String text = Files.readString(sample("lock-1.txt"));
        Snapshot lacking =
                read(text.replaceFirst("  with a trailing slash .*\n", "").getBytes(UTF_8));
        assertThat(Snapshots.sentences(lacking, read(text.getBytes(UTF_8)), Outcome.FAILED))
                .anyMatch(sentence -> sentence.contains("with a trailing slash is not in the lock"));
    }
}
