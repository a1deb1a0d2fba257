package dev.dispatchkit.runtime.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.runtime.MultipartFile;
import dev.dispatchkit.runtime.Served;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.PostMapping;
import dev.dispatchkit.runtime.annotation.RequestBody;
import dev.dispatchkit.runtime.annotation.RequestMapping;
import dev.dispatchkit.runtime.annotation.RequestParam;
import dev.dispatchkit.runtime.annotation.RestController;
import dev.dispatchkit.runtime.application.DispatcherServletRegistration;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.constraints.Min;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"tomcat", "jetty", "undertow"})
@Tag("server")
class BadRequestsTest {
    private static final String JSON = "application/json";
    private static final String FORM = "multipart/form-data; boundary=b";

    private final Served served;

    BadRequestsTest(String container) {
        served = new Served(Served.on(
                        container,
                        new Routes(),
                        new DispatcherServletRegistration("/").multipart(new MultipartConfigElement("", 100, 1000, 0)))
                .run("--server.max-body-bytes=5000"));
    }

    @AfterEach
    void stop() {
        served.close();
    }

    record Item(int count) {}

    @RestController
    static class Routes {
        @PostMapping("/any")
        String any(@RequestBody Object body) {
            return "read";
        }

        @PostMapping("/item")
        Item item(@RequestBody Item item) {
            return item;
        }

        @PostMapping("/upload")
        long upload(@RequestParam MultipartFile file) {
            return file.getSize();
        }

        @RequestMapping("/size")
        int size(@RequestParam @Min(1) int size) {
            return size;
        }

        @GetMapping("/**")
        String anything(HttpServletRequest request) {
            throw new IllegalStateException("secret");
        }
    }

    @Test
    void bodiesHaveLimits() throws IOException {
        assertThat(
                        served.raw(
                                "POST /any HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\nContent-Length: 1000000\r\n\r\n["))
                .contains(" 413");
        HttpRequest.BodyPublisher chunked =
                HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[5001]));
        assertThat(served.send("POST", "/any", chunked, "Content-Type", JSON).body())
                .contains("413", "5000 bytes");
        assertThat(served.post("/any", JSON, " ".repeat(4999) + "1").body()).isEqualTo("read");
        assertThat(served.post("/any", JSON, "[".repeat(200) + "]".repeat(200)).body())
                .isEqualTo("read");
        assertThat(served.post("/any", JSON, "[".repeat(201) + "]".repeat(201)).body())
                .contains("400", "nested too deeply");
        assertThat(served.post("/upload", FORM, upload(100)).body()).isEqualTo("100");
        assertThat(served.post("/upload", FORM, upload(101)).statusCode()).isEqualTo(413);
    }

    @Test
    void aBadRequestGetsItsCause() throws IOException {
        assertThat(served.post("/item", JSON, "{\"count\":\"x\"}").body())
                .contains("400", "/count")
                .doesNotContain("Item");
        assertThat(served.post("/item", JSON, "{\"count\":1} x").statusCode()).isEqualTo(400);
        assertThat(served.post("/item", JSON + ";charset=nonsense", "{}").statusCode())
                .isBetween(400, 415);
        assertThat(served.get("/size?size=0").body()).contains("400", "size must be greater than or equal to 1");
        assertThat(served.get("/size").body()).contains("400", "'size' is required");
        assertThat(served.post("/upload", JSON, "{}").statusCode()).isEqualTo(415);
        assertThat(served.post("/upload", FORM, "--b\r\nbroken").statusCode()).isEqualTo(400);
        assertThat(served.post("/upload", "multipart/form-data", "x").statusCode())
                .isEqualTo(400);
        for (String target : List.of("/size?size=%zz", "/a%zz", "/a/../size?size=1", "/a/%2e%2e/size?size=1")) {
            assertThat(served.raw("GET " + target + " HTTP/1.1\r\nHost: x\r\n\r\n"))
                    .as(target)
                    .contains(" 400");
        }
    }

    @Test
    void aFailureShowsNothingOfItselfAndNoCatchAllSwallowsIt() {
        HttpResponse<String> answer = served.get("/fails", "Accept", "text/html");
        assertThat(answer.statusCode()).isEqualTo(500);
        assertThat(answer.body()).isEqualTo("{\"status\":500,\"title\":\"Internal Server Error\"}");
    }

    private static String upload(int size) {
        return "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"f\"\r\n\r\n" + "x".repeat(size)
                + "\r\n--b--\r\n";
    }
}
