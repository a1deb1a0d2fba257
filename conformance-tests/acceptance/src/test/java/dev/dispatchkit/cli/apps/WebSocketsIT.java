package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.report.JsonReport;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens a WebSocket of each kind to more callers, which real connections show and the gate reports. */
@Timeout(600)
@EnabledIfSystemProperty(named = "apps.all", matches = "true")
class WebSocketsIT {
    private static final int SWITCHING_PROTOCOLS = 101;

    private static Sample chat(String boot) throws Exception {
        return new Sample(
                "Chat",
                Libraries.of(boot, "websocket", "security", "org.springframework.security:spring-security-messaging"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.5.16", Libraries.NEWEST})
    void eachOpeningIsRed(String boot, @TempDir Path folder) throws Exception {
        Path before = chat(boot).bootJar(folder);
        Path after = chat(boot)
                .replacing("https://friend.example", "*")
                .replacing("hasRole(\"TRADER\")", "permitAll()")
                .replacing("hasRole(\"MODERATOR\")", "permitAll()")
                .bootJar(folder);
        assertThat(observe(before)).containsExactly(403, 401, false);
        assertThat(observe(after)).containsExactly(SWITCHING_PROTOCOLS, SWITCHING_PROTOCOLS, true);
        Path lock = folder.resolve("dispatchkit.lock");
        Path reports = folder.resolve("reports");

        run("routes", "--app", before, "--write-lock", lock).ends(0);
        run("gate", "--app", before, "--lock", lock).ends(0);
        run("gate", "--app", after, "--lock", lock, "--report-dir", reports).ends(1);

        assertThat(JsonReport.read(reports).cases())
                .filteredOn(result -> result.outcome() == Outcome.FAILED)
                .extracting(CaseResult::note)
                .anyMatch(note -> note.contains("WebSocket endpoint /echo, which now has (origins: *)"))
                .anyMatch(note -> note.contains("WebSocket endpoint /ticker/{symbol}, which now has (access: open)"))
                .anyMatch(
                        note -> note.contains(
                                "which now has (rules: no destination: open; SUBSCRIBE /app/history: open; any message: open)"));
        assertThat(Locks.inWords(lock))
                .contains("WebSocket endpoint /fallback/**", "message mapping SUBSCRIBE /app/history")
                .doesNotContain("cannot be read");
    }

    private static List<Object> observe(Path jar) throws Exception {
        try (Running chat = Running.jar(jar)) {
            return List.of(handshake(chat, "/echo"), handshake(chat, "/ticker/tea"), subscribe(chat, "/app/history"));
        }
    }

    private static URI uri(Running chat, String path) {
        return URI.create(chat.url().replaceFirst("^http", "ws")).resolve(path);
    }

    /** Returns the status of an anonymous handshake from a foreign origin. */
    private static int handshake(Running chat, String path) throws Exception {
        try {
            HttpClient.newHttpClient()
                    .newWebSocketBuilder()
                    .header("Origin", "https://stranger.example")
                    .buildAsync(uri(chat, path), new Frames())
                    .get()
                    .abort();
            return SWITCHING_PROTOCOLS;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof WebSocketHandshakeException refusal) {
                return refusal.getResponse().statusCode();
            }
            throw e;
        }
    }

    /** Returns whether an anonymous subscription gets a message. Not every release answers a refused one with an error. */
    private static boolean subscribe(Running chat, String destination) throws Exception {
        Frames frames = new Frames();
        WebSocket socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(uri(chat, "/stomp"), frames)
                .get();
        try {
            socket.sendText("CONNECT\naccept-version:1.2\n\n\0", true).get();
            assertThat(frames.nextCommand()).isEqualTo("CONNECTED");
            socket.sendText("SUBSCRIBE\nid:1\ndestination:" + destination + "\n\n\0", true)
                    .get();
            return frames.nextCommand().equals("MESSAGE");
        } finally {
            socket.abort();
        }
    }

    private static final class Frames implements WebSocket.Listener {
        private final BlockingQueue<String> received = new LinkedBlockingQueue<>();
        private final StringBuilder partial = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
            partial.append(text);
            if (last) {
                received.add(partial.toString());
                partial.setLength(0);
            }
            socket.request(1);
            return CompletableFuture.completedFuture(true);
        }

        String nextCommand() throws InterruptedException {
            return String.valueOf(received.poll(15, SECONDS))
                    .lines()
                    .findFirst()
                    .orElseThrow();
        }
    }
}
