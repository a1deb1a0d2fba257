package dev.dispatchkit.runtime.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.MultipartFile;
import dev.dispatchkit.runtime.OnEachContainer;
import dev.dispatchkit.runtime.Served;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.PostMapping;
import dev.dispatchkit.runtime.annotation.PutMapping;
import dev.dispatchkit.runtime.annotation.RequestBody;
import dev.dispatchkit.runtime.annotation.RequestMapping;
import dev.dispatchkit.runtime.annotation.RequestParam;
import dev.dispatchkit.runtime.annotation.RestController;
import dev.dispatchkit.runtime.application.Application;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.SocketException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.util.FileSystemUtils;

@Tag("server")
class ClientFaultsTest extends OnEachContainer {
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String UPLOAD = "multipart/form-data; boundary=b";
    private static final String PART =
            "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"f\"\r\n\r\nabc";

    /** Each way in which a body is read: the path, the type, and how the body begins. */
    private static final List<List<String>> READS = List.of(
            List.of("/body", "text/plain", "abc"),
            List.of("/stream", "text/plain", "abc"),
            List.of("/reader", "text/plain", "abc"),
            List.of("/item", FORM, "item=a"),
            List.of("/own", FORM, "item=a"),
            List.of("/upload", UPLOAD, PART));

    private final Routes routes = new Routes();

    @Override
    protected Application.Builder configure(Application.Builder application) {
        return application
                .add(routes)
                .setting("server.connection-timeout", "700ms")
                .setting("server.max-body-bytes", 5000);
    }

    @RestController
    static class Routes {
        final Semaphore closed = new Semaphore(0);

        @PostMapping("/body")
        String body(@RequestBody String body) {
            return body;
        }

        @PostMapping("/stream")
        int stream(HttpServletRequest request) throws IOException {
            return request.getInputStream().readAllBytes().length;
        }

        @PostMapping("/reader")
        long reader(HttpServletRequest request) {
            try {
                return request.getReader().lines().count();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @RequestMapping("/item")
        String item(@RequestParam List<String> item) {
            return item.toString();
        }

        @RequestMapping("/own")
        String own(HttpServletRequest request) {
            return request.getParameter("item");
        }

        @PostMapping("/both")
        String both(@RequestParam String item, @RequestBody String body) {
            return item + " " + body;
        }

        @PostMapping("/both-reversed")
        String reversed(@RequestBody String body, @RequestParam String item) {
            return item + " " + body;
        }

        @PutMapping("/forward")
        ModelAndView forward(@RequestParam String item) {
            return new ModelAndView("forward:/item?item=more");
        }

        @PostMapping("/upload")
        long upload(@RequestParam(required = false) MultipartFile file) {
            return file == null ? -1 : file.getSize();
        }

        @GetMapping("/endless")
        InputStream endless() {
            return new InputStream() {
                @Override
                public int read() {
                    return 'x';
                }

                @Override
                public void close() {
                    closed.release();
                }
            };
        }

        @GetMapping("/database")
        String database() throws IOException {
            throw new SocketException("Broken pipe");
        }

        @GetMapping("/session")
        int session(HttpSession session) {
            return session.getMaxInactiveInterval();
        }
    }

    private static String head(List<String> read, String framing) {
        return "POST " + read.get(0) + " HTTP/1.1\r\nHost: x\r\nContent-Type: " + read.get(1) + "\r\n" + framing
                + "\r\n\r\n";
    }

    @Test
    void aBrokenChunkIs400() throws IOException {
        for (List<String> read : READS) {
            try (Socket socket =
                    served.open(head(read, "Transfer-Encoding: chunked") + "ZZ\r\n" + read.get(2) + "\r\n0\r\n\r\n")) {
                assertThat(Served.readUntil(socket, "}"))
                        .as(read.get(0))
                        .startsWith("HTTP/1.1 400")
                        .contains("problem+json");
            }
        }
    }

    @Test
    void aBodyThatEndsEarlyIs400() throws IOException {
        for (List<String> read : READS) {
            try (Socket socket = served.open(head(read, "Content-Length: 100") + read.get(2))) {
                socket.shutdownOutput();
                assertThat(Served.readUntil(socket, "}"))
                        .as(read.get(0))
                        .startsWith("HTTP/1.1 400")
                        .contains("problem+json");
            }
        }
    }

    @Test
    void aStalledClientIsGivenUp() throws IOException {
        List<Socket> bodies = new ArrayList<>();
        for (List<String> read : READS) {
            bodies.add(served.open(head(read, "Content-Length: 100") + read.get(2)));
        }
        try (Socket halfHead = served.open("GET /item HTTP/1.1\r\nHo");
                Socket silent = served.open("")) {
            for (Socket socket : bodies) {
                try (socket) {
                    // Undertow's own time-out closes the connection.
                    assertThat(Served.readUntil(socket, "\r\n"))
                            .matches(container.equals("undertow") ? "" : "HTTP/1.1 408.*\r\n");
                }
            }
            assertThat(Served.readUntil(halfHead, "\r\n")).matches("|HTTP/1.1 408.*\r\n");
            assertThat(Served.readUntil(silent, "\r\n")).isEmpty();
        }
    }

    @Test
    void aClientMayHangUpOrStopReading() throws Exception {
        String request = "GET /endless HTTP/1.1\r\nHost: x\r\n\r\n";
        routes.closed.drainPermits();
        try (Socket socket = served.open(request)) {
            assertThat(Served.readUntil(socket, "xxx")).startsWith("HTTP/1.1 200");
        }
        assertThat(routes.closed.tryAcquire(10, TimeUnit.SECONDS)).isTrue();
        routes.closed.drainPermits();
        try (Socket socket = served.open(request)) {
            assertThat(Served.readUntil(socket, "xxx")).startsWith("HTTP/1.1 200");
            assertThat(routes.closed.tryAcquire(10, TimeUnit.SECONDS)).isTrue();
        }
    }

    @Test
    void aHandlersOwnBrokenConnectionIsTheServersFault() throws InterruptedException {
        assertThat(served.get("/database").statusCode()).isEqualTo(500);
        awaitError("Broken pipe");
    }

    @Test
    void aFormIsBoundOnEveryMethodThatHasOne() {
        for (String method : List.of("POST", "PUT", "PATCH", "DELETE")) {
            assertThat(served.send(
                                    method,
                                    "/item?item=first",
                                    HttpRequest.BodyPublishers.ofString("item=t%C3%A9+a&&other"),
                                    "Content-Type",
                                    FORM)
                            .body())
                    .as(method)
                    .isEqualTo("[first, té a]");
        }
        assertThat(served.post("/own", FORM + ";charset=ISO-8859-1", "item=t%E9")
                        .body())
                .isEqualTo("té");
        assertThat(served.post("/both", FORM, "item=a+b").body()).isEqualTo("a b item=a+b");
        assertThat(served.post("/both-reversed", FORM, "item=a+b").body()).isEqualTo("a b item=a+b");
        assertThat(served.send("PUT", "/forward", HttpRequest.BodyPublishers.ofString("item=tea"), "Content-Type", FORM)
                        .body())
                .isEqualTo("[more, tea]");
    }

    @Test
    void theStatusOfABadFormDoesNotDependOnItsWords() throws IOException {
        for (String path : List.of("/item", "/own")) {
            for (String text : List.of("maximum=100%", "item=maximum%", "item=exceeded%zz", "item=100%")) {
                assertThat(served.raw("GET " + path + "?" + text + " HTTP/1.1\r\nHost: x\r\n\r\n"))
                        .as(path + "?" + text)
                        .contains(" 400");
                assertThat(served.post(path, FORM, text).statusCode())
                        .as(path + " " + text)
                        .isEqualTo(400);
            }
        }
    }

    @Test
    void aFormHasTheLimitOfAnyBody() {
        byte[] large = ("item=" + "x".repeat(4996)).getBytes(UTF_8);
        assertThat(served.post("/own", FORM, "item=" + "x".repeat(4995)).body()).hasSize(4995);
        assertThat(served.post("/own", FORM, new String(large, UTF_8)).statusCode())
                .isEqualTo(413);
        assertThat(served.send(
                                "PUT",
                                "/item",
                                HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)),
                                "Content-Type",
                                FORM)
                        .statusCode())
                .isEqualTo(413);
        assertThat(served.post("/item", FORM, "a&".repeat(1001)).body()).contains("413", "1000 fields");
    }

    @Test
    void anUploadInChunksHasItsLimitAndAStreamHasNone() {
        String megabyte = PART + "x".repeat(1_000_000) + "\r\n";
        assertThat(served.send("POST", "/upload", chunks(megabyte.repeat(10) + "--b--\r\n"), "Content-Type", UPLOAD)
                        .body())
                .isEqualTo("1000003");
        assertThat(served.send("POST", "/upload", chunks(megabyte.repeat(11) + "--b--\r\n"), "Content-Type", UPLOAD)
                        .statusCode())
                .isEqualTo(413);
        assertThat(served.send("POST", "/stream", chunks("x".repeat(17 << 20))).body())
                .isEqualTo(String.valueOf(17 << 20));
    }

    private static HttpRequest.BodyPublisher chunks(String body) {
        return HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body.getBytes(UTF_8)));
    }

    @Test
    void anOptionalUploadNeedsNoMultipartBody() {
        assertThat(served.post("/upload", FORM, "item=tea").body()).isEqualTo("-1");
        assertThat(served.send("POST", "/upload", HttpRequest.BodyPublishers.noBody())
                        .body())
                .isEqualTo("-1");
    }

    @Test
    void theTemporaryFolderMayBeCleanedAway() throws IOException {
        Path folder;
        try (Served own = new Served(Served.on(container, routes).run())) {
            folder = ((File) own.application().servletContext().getAttribute(ServletContext.TEMPDIR)).toPath();
            while (!folder.getFileName().toString().startsWith("dispatchkit")) {
                folder = folder.getParent();
            }
            FileSystemUtils.deleteRecursively(folder);
            assertThat(own.post("/upload", UPLOAD, PART + "x".repeat(50_000) + "\r\n--b--\r\n")
                            .body())
                    .isEqualTo("50003");
        }
        // The container deletes an upload after it has answered, so the folder is removed only once it has stopped.
        FileSystemUtils.deleteRecursively(folder);
    }

    @Test
    void aSessionExpires() {
        assertThat(served.get("/session").body()).isEqualTo("1800");
    }
}
