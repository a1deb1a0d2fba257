package dev.dispatchkit.runtime.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.runtime.Logged;
import dev.dispatchkit.runtime.OnEachContainer;
import dev.dispatchkit.runtime.Served;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.RequestParam;
import dev.dispatchkit.runtime.annotation.RestController;
import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.runtime.http.ResponseEntity;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("server")
class OptionsTest extends OnEachContainer {
    private static final String LONG = "text ".repeat(1000);

    @Override
    protected Application.Builder configure(Application.Builder application) {
        return application
                .add(new Routes())
                .setting("server.compression.enabled", true)
                .setting("server.forward-headers-strategy", "native")
                .setting("server.accesslog.enabled", true);
    }

    @RestController
    static class Routes {
        @GetMapping("/text")
        String text(@RequestParam(defaultValue = "5000") int size) {
            return LONG.substring(0, size);
        }

        @GetMapping("/bytes")
        byte[] bytes() {
            return LONG.getBytes(UTF_8);
        }

        @GetMapping("/tagged")
        ResponseEntity<String> tagged() {
            return ResponseEntity.ok().eTag("v1").body(LONG);
        }

        @GetMapping("/who")
        String who(HttpServletRequest request) {
            return request.getRemoteAddr() + " " + request.isSecure() + " " + request.getRequestURL();
        }
    }

    private HttpResponse<byte[]> zipped(String path) {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .sendAsync(
                        HttpRequest.newBuilder(served.application().uri(path))
                                .header("Accept-Encoding", "gzip")
                                .build(),
                        HttpResponse.BodyHandlers.ofByteArray())
                .join();
    }

    @Test
    void longTextIsCompressed() throws IOException {
        HttpResponse<byte[]> answer = zipped("/text");
        assertThat(new GZIPInputStream(new ByteArrayInputStream(answer.body()))).hasContent(LONG);
        assertThat(Served.header(answer, "Vary")).isEqualToIgnoringCase("Accept-Encoding");
        assertThat(Served.header(served.get("/text"), "Vary")).isEqualToIgnoringCase("Accept-Encoding");
        assertThat(served.get("/text").body()).isEqualTo(LONG);
        assertThat(zipped("/text?size=100").body()).hasSize(100);
        assertThat(zipped("/bytes").body()).hasSize(5000);
        HttpResponse<byte[]> tagged = zipped("/tagged");
        assertThat(Served.header(tagged, "ETag").equals("\"v1\""))
                .as("one strong tag for two codings")
                .isEqualTo(tagged.body().length == 5000);
    }

    @Test
    void aProxyIsBelievedOnlyWhereThatIsAskedFor() {
        String[] headers = {
            "X-Forwarded-For",
            "192.0.2.66, 203.0.113.7, 10.0.0.1",
            "X-Forwarded-Proto",
            "https",
            "X-Forwarded-Host",
            "shop.example",
            "Forwarded",
            "for=192.0.2.66;host=evil.example"
        };
        assertThat(served.get("/who", headers).body()).isEqualTo("203.0.113.7 true https://shop.example/who");
        assertThat(served.get("/who").body())
                .isEqualTo("127.0.0.1 false " + served.application().uri("/who"));
        try (Served plain = new Served(Served.on(container, new Routes()).run())) {
            assertThat(plain.get("/who", headers).body())
                    .isEqualTo("127.0.0.1 false " + plain.application().uri("/who"));
            assertThat(plain.get("/text", "Accept-Encoding", "gzip").body()).isEqualTo(LONG);
        }
        assertThat(Proxies.isTrusted(new InetSocketAddress("203.0.113.7", 1))).isFalse();
        assertThat(Proxies.isTrusted(new InetSocketAddress("172.20.0.1", 1))).isTrue();
    }

    @Test
    void eachRequestHasItsLine() throws InterruptedException {
        served.get("/text?size=3", "X-Forwarded-For", "203.0.113.7");
        String line = "INFO dev.dispatchkit.access 203.0.113.7 - - \\[.*] \"GET /text\\?size=3 HTTP/1.1\" 200 3";
        for (int i = 0; i < 200 && Logged.lines("INFO").stream().noneMatch(logged -> logged.matches(line)); i++) {
            Thread.sleep(10);
        }
        assertThat(Logged.lines("INFO")).anyMatch(logged -> logged.matches(line));
    }
}
