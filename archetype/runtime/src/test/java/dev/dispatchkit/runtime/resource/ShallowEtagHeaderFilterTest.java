package dev.dispatchkit.runtime.resource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.OnEachContainer;
import dev.dispatchkit.runtime.Served;
import dev.dispatchkit.runtime.WebRequest;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.RequestParam;
import dev.dispatchkit.runtime.annotation.RestController;
import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.runtime.http.ResponseEntity;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("server")
class ShallowEtagHeaderFilterTest extends OnEachContainer {
    private static final String LARGE = "x".repeat(100_000);
    private static final String TOO_LARGE = "x".repeat((1 << 20) + 1);

    @TempDir
    static Path folder;

    private final Routes routes = new Routes();

    @Override
    protected Application.Builder configure(Application.Builder application) throws IOException {
        Files.writeString(folder.resolve("a.txt"), "text");
        Files.writeString(folder.resolve("large.txt"), TOO_LARGE);
        return application.add(routes, new ShallowEtagHeaderFilter(), StaticResources.fromFolder("/files/**", folder));
    }

    @RestController
    static class Routes {
        final Semaphore seen = new Semaphore(0);

        @GetMapping("/text")
        String text() {
            return "text";
        }

        @GetMapping("/entity")
        ResponseEntity<String> entity() {
            return ResponseEntity.ok().contentLength(4).body("text");
        }

        @GetMapping("/stream")
        InputStream stream() {
            return new ByteArrayInputStream("text".getBytes(UTF_8));
        }

        @GetMapping("/checked")
        String checked(WebRequest request) {
            return request.checkNotModified(1000) ? null : "text";
        }

        @GetMapping("/too-large")
        ResponseEntity<String> tooLarge() {
            return ResponseEntity.ok(TOO_LARGE);
        }

        @GetMapping("/forward")
        ModelAndView forward(@RequestParam String to) {
            return new ModelAndView("forward:" + to);
        }

        @GetMapping("/later")
        CompletionStage<String> later(@RequestParam(defaultValue = "false") boolean large) {
            return CompletableFuture.supplyAsync(() -> large ? LARGE : "text");
        }

        @GetMapping("/printed")
        CompletionStage<Void> printed(HttpServletResponse response) throws IOException {
            PrintWriter out = response.getWriter();
            out.print("te");
            return CompletableFuture.runAsync(() -> out.print("xt"));
        }

        @GetMapping("/flushed")
        void flushed(@RequestParam boolean writer, HttpServletResponse response) throws Exception {
            if (writer) {
                response.getWriter().append("first").flush();
            } else {
                response.getOutputStream().print("first");
                response.getOutputStream().flush();
            }
            seen.acquire();
        }
    }

    @Test
    void everyWayToAnswerGetsItsBodyAndOneTag() {
        String tag = Served.header(served.get("/text"), "ETag");
        assertThat(tag).isNotNull();
        for (String path : List.of(
                "/text",
                "/entity",
                "/stream",
                "/checked",
                "/files/a.txt",
                "/later",
                "/printed",
                "/forward?to=/text",
                "/forward?to=/later",
                "/forward?to=/files/a.txt")) {
            HttpResponse<String> answer = served.get(path);
            assertThat(answer.body()).as(path).isEqualTo("text");
            assertThat(Served.header(answer, "ETag")).as(path).isEqualTo(tag);
            assertThat(Served.header(served.head(path), "ETag")).as(path).isEqualTo(tag);
            assertThat(served.get(path, "If-None-Match", tag).statusCode())
                    .as(path)
                    .isEqualTo(304);
            assertThat(served.head(path, "If-None-Match", tag).statusCode())
                    .as(path)
                    .isEqualTo(304);
            assertThat(served.get(path, "If-Match", tag).body()).as(path).isEqualTo("text");
            assertThat(served.get(path, "If-Match", "\"other\"").statusCode())
                    .as(path)
                    .isEqualTo(412);
        }
        assertThat(served.get("/files/a.txt", "If-Range", tag, "Range", "bytes=1-2")
                        .body())
                .isEqualTo("ex");
    }

    @Test
    void aLaterBodyKeepsItsLength() {
        HttpResponse<String> answer = served.get("/later?large=true");
        assertThat(Served.header(answer, "Content-Length")).isEqualTo("100000");
        assertThat(Served.header(answer, "ETag")).isNotNull();
    }

    @Test
    void aBodyWithNoTagMatchesNone() {
        for (String path : List.of("/too-large", "/files/large.txt")) {
            assertThat(served.get(path).body()).isEqualTo(TOO_LARGE);
            assertThat(Served.header(served.get(path), "ETag")).isNull();
            assertThat(served.get(path, "If-Match", "\"other\"").statusCode()).isEqualTo(412);
            assertThat(served.get(path, "If-Match", "*").body()).isEqualTo(TOO_LARGE);
        }
    }

    @Test
    void whatIsFlushedGoesOutAtOnce() throws IOException {
        for (boolean writer : List.of(true, false)) {
            try (Socket socket = served.open("GET /flushed?writer=" + writer + " HTTP/1.1\r\nHost: x\r\n\r\n")) {
                assertThat(Served.readUntil(socket, "first")).endsWith("first").doesNotContainIgnoringCase("ETag");
            } finally {
                routes.seen.release();
            }
        }
    }
}
