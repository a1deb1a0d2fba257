package dev.dispatchkit.suite.app.lock;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Release;
import dev.dispatchkit.suite.core.result.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockFileTest {
    private static final Path RELEASED = Path.of("src/test/resources/lock-1.txt");

    @TempDir
    Path folder;

    private List<RouteEntry> read(byte[] content) throws IOException {
        return LockFile.read(Files.write(folder.resolve("lock"), content), "write it")
                .entries();
    }

    @Test
    void aLockOfFormat1OpensWholeAndIsWrittenAgainAsItWas() throws IOException {
        List<RouteEntry> entries = LockFile.read(RELEASED, "").entries();
        RouteEntry cancel = entries.stream()
                .filter(entry -> entry.title().toString().equals("DELETE /orders/{id}"))
                .findFirst()
                .orElseThrow();
        assertThat(cancel.facts().entrySet().stream()
                        .collect(Collectors.toMap(
                                fact -> fact.getKey().toString(),
                                fact -> fact.getValue().toString())))
                .containsEntry("access", "login")
                .containsEntry("annotations", "@PreAuthorize(\"hasRole('ADMIN')\")")
                .containsEntry("throws OrderMissing", "ApiAdvice.notFound 404")
                .containsEntry("throws OutOfStock", "Orders.outOfStock 409")
                .containsEntry("with a trailing slash", "404");
        List<RouteEntry> shuffled = new ArrayList<>(entries);
        Collections.shuffle(shuffled, new Random(1));
        LockFile.write(folder.resolve("again"), shuffled, Map.of());
        assertThat(Files.readString(folder.resolve("again")).replace(Release.CURRENT.stamp() + "\n", ""))
                .isEqualTo(Files.readString(RELEASED));
        assertThat(folder.toFile().list()).containsExactly("again");
    }

    @Test
    void otherLineEndsMarksAndTabsGiveTheSame() throws IOException {
        String text = Files.readString(RELEASED);
        List<RouteEntry> expected = LockFile.read(RELEASED, "").entries();
        for (String saved : List.of(
                "\uFEFF" + text.replace("\n", "\r\n"),
                text.replace("\n", " \r"),
                text.strip(),
                text.replaceAll(" {2,}", "\t"))) {
            assertThat(read(saved.getBytes(UTF_8))).isEqualTo(expected);
        }
        assertThat(read(text.getBytes(java.nio.charset.StandardCharsets.UTF_16)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dispatchkit lock 3                                     | :1: the lock has format 3, and this dispatchkit reads up to 2
            <project>                                              | :1: a lock begins with 'dispatchkit lock 2'
            ''                                                     | :1: the lock is empty
            dispatchkit lock 1~GET /a  A.a~<<<<<<< HEAD~end        | :3: this is a merge marker. Restore the lock, or write it anew:  write it
            dispatchkit lock 1~GET /a  A.a~  access  op            | :3: the lock is cut short
            dispatchkit lock 1~GET /a  A.a~  acces  open~end       | :3: 'acces  open' is no line of a route
            dispatchkit lock 1~  access  open~end                  | :2: 'access  open' is no line of a route
            dispatchkit lock 1~GET /a~end                          | :2: 'GET /a' is no route with its handler
            dispatchkit lock 1~GET /a  A.a~GET /a  A.a~end         | :3: 'GET /a' stands twice
            dispatchkit lock 1~GET /a  A.a~ cors  a~ cors  b~end   | :4: the route has 'cors' twice
            dispatchkit lock 1~end~GET /a  A.a                     | :3: there is text after the last line
            """)
    void aDamagedLockIsRefusedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n').getBytes(UTF_8)))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContaining("lock" + message);
    }

    @Test
    void aConflictMayBeReplacedAndANewerLockMayNot() throws IOException {
        Path file = Files.writeString(folder.resolve("lock"), "<<<<<<< HEAD\n" + Files.readString(RELEASED));
        LockFile.requireReplaceable(file);
        Files.writeString(file, "dispatchkit lock 10\n");
        assertThatThrownBy(() -> LockFile.requireReplaceable(file)).hasMessageContaining("format 10");
    }

    @Test
    void aCommentMayBeInWindows1252() throws IOException {
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        saved.writeBytes("# d\u00e9j\u00e0 vu\n".getBytes(ISO_8859_1));
        saved.writeBytes("dispatchkit lock 1\nGET /caf\u00e9  A.a\nend\n".getBytes(UTF_8));

        assertThat(read(saved.toByteArray()))
                .extracting(entry -> entry.title().toString())
                .contains("GET /caf\u00e9");
    }

    @Test
    void aLostLineIsAChange() throws IOException {
        String text = Files.readString(RELEASED);
        List<RouteEntry> lacking =
                read(text.replaceFirst("  with a trailing slash .*\n", "").getBytes(UTF_8));

        assertThat(new Comparison(lacking, read(text.getBytes(UTF_8))).cases())
                .anyMatch(result -> result.outcome() == Outcome.FAILED
                        && result.message().contains("with a trailing slash is not in the lock"));
    }

    @Test
    void itNamesItsReleaseAndItsStack() {
        LockFile.write(folder.resolve("new"), List.of(), Map.of("spring", "7.1.0", "data-rest", "5.0.0-M1"));

        Lock lock = LockFile.read(folder.resolve("new"), "");

        assertThat(lock.release()).isEqualTo(Release.CURRENT);
        assertThat(lock.stack()).isEqualTo(Map.of("spring", "7.1.0", "data-rest", "5.0.0-M1"));
    }

    @Test
    void aLockOfFormat2OpensWholeAndIsWrittenAgainAsItWas() throws IOException {
        Path stored = Path.of("src/test/resources/lock-2.txt");
        List<RouteEntry> entries = LockFile.read(stored, "").entries();
        assertThat(entries).filteredOn(RouteEntry::isRoute).isNotEmpty().allMatch(RouteEntry::hasDryRuns);

        LockFile.write(folder.resolve("again"), entries, Map.of());

        assertThat(Files.readAllLines(folder.resolve("again")).stream().filter(line -> !line.startsWith("#")))
                .containsExactlyElementsOf(Files.readAllLines(stored).stream()
                        .filter(line -> !line.startsWith("#"))
                        .toList());
    }
}
