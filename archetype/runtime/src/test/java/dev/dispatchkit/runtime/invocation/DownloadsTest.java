package dev.dispatchkit.runtime.invocation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.runtime.OnEachContainer;
import dev.dispatchkit.runtime.Served;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.RequestParam;
import dev.dispatchkit.runtime.annotation.RestController;
import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.runtime.http.ContentDisposition;
import dev.dispatchkit.runtime.http.FileSystemResource;
import dev.dispatchkit.runtime.http.InputStreamResource;
import dev.dispatchkit.runtime.http.Resource;
import dev.dispatchkit.runtime.http.ResponseEntity;
import dev.dispatchkit.runtime.http.StreamingResponseBody;
import dev.dispatchkit.runtime.resource.StaticResources;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("server")
class DownloadsTest extends OnEachContainer {
    @TempDir
    static Path folder;

    private final Routes routes = new Routes();

    @Override
    protected Application.Builder configure(Application.Builder application) throws IOException {
        Files.writeString(folder.resolve("a.csv"), "0123456789");
        return application.add(
                routes, StaticResources.fromFolder("/files/**", folder).cachedFor(Duration.ofHours(1)));
    }

    @RestController
    static class Routes {
        final List<String> uses = new CopyOnWriteArrayList<>();

        @GetMapping("/file")
        ResponseEntity<Resource> file(@RequestParam(defaultValue = "a.csv") String name) {
            return ResponseEntity.ok()
                    .eTag("v1")
                    .header(
                            "Content-Disposition",
                            ContentDisposition.attachment()
                                    .filename("é \"a\"\r\n.csv")
                                    .build()
                                    .toString())
                    .body(new FileSystemResource(folder.resolve(name)));
        }

        @GetMapping("/sized")
        ResponseEntity<Resource> sized() {
            return ResponseEntity.ok().contentLength(10).body(new InputStreamResource(stream()));
        }

        @GetMapping("/stream")
        InputStream stream() {
            return new ByteArrayInputStream("0123456789".getBytes(UTF_8)) {
                @Override
                public void close() {
                    uses.add("closed at " + pos);
                }
            };
        }

        @GetMapping(path = "/made", produces = "text/csv")
        StreamingResponseBody made() {
            return out -> {
                uses.add("made");
                out.write("0123456789".getBytes(UTF_8));
            };
        }
    }

    @Test
    void whatHasALengthHasRanges() {
        for (String path : List.of("/file", "/sized", "/files/a.csv")) {
            HttpResponse<String> part = served.get(path, "Range", "bytes=2-4");
            assertThat(part.statusCode() + " " + Served.header(part, "Content-Range") + " " + part.body())
                    .as(path)
                    .isEqualTo("206 bytes 2-4/10 234");
            assertThat(served.get(path, "Range", "bytes=-2").body()).isEqualTo("89");
            assertThat(served.get(path, "Range", "bytes=10-").statusCode()).isEqualTo(416);
            assertThat(served.get(path, "Range", "bytes=2-4", "If-Range", "\"old\"")
                            .body())
                    .isEqualTo("0123456789");
            assertThat(served.get(path, "If-Match", "\"old\"").statusCode()).isEqualTo(412);
            assertThat(Served.header(served.head(path), "Content-Length")).isEqualTo("10");
        }
        assertThat(served.get("/stream", "Range", "bytes=2-4").body()).isEqualTo("0123456789");
    }

    @Test
    void aFileHasItsTypeItsNameAndItsValidators() {
        HttpResponse<String> whole = served.get("/file");
        assertThat(Served.header(whole, "Content-Type")).isEqualTo("text/csv");
        assertThat(Served.header(whole, "Content-Disposition"))
                .isEqualTo("attachment; filename=\"_ _a___.csv\"; filename*=UTF-8''%C3%A9%20%22a%22%0D%0A.csv");
        assertThat(served.get("/file", "If-Modified-Since", Served.header(whole, "Last-Modified"))
                        .statusCode())
                .isEqualTo(304);
        assertThat(served.get("/file", "If-None-Match", "\"v1\"").statusCode()).isEqualTo(304);
        assertThat(served.get("/file", "Range", "bytes=2-4", "If-Range", "\"v1\"")
                        .body())
                .isEqualTo("234");
        HttpResponse<String> absent = served.get("/file?name=absent");
        assertThat(absent.statusCode()).isEqualTo(404);
        assertThat(Served.header(absent, "Content-Disposition")).isNull();
    }

    @Test
    void aHeadReadsNothingAndClaimsNoLength() throws InterruptedException {
        Thread.sleep(50);
        routes.uses.clear();
        assertThat(Served.header(served.head("/made"), "Content-Length")).isNull();
        assertThat(Served.header(served.head("/stream"), "Content-Length")).isNull();
        for (int i = 0; i < 500 && routes.uses.isEmpty(); i++) {
            Thread.sleep(10);
        }
        assertThat(routes.uses).containsExactly("closed at 0");
        assertThat(served.get("/made").body()).isEqualTo("0123456789");
    }

    @Test
    void aRefusalIsNotCached() {
        assertThat(Served.header(served.get("/files/a.csv"), "Cache-Control")).isEqualTo("max-age=3600");
        assertThat(Served.header(served.get("/files/a.csv", "Range", "bytes=99-"), "Cache-Control"))
                .isEqualTo("no-store");
        assertThat(Served.header(served.get("/files/a.csv", "If-Match", "\"other\""), "Cache-Control"))
                .isEqualTo("no-store");
    }

    @Test
    void commonEndingsHaveOneTypeEverywhere() throws IOException {
        for (String pair :
                "js=text/javascript mjs=text/javascript wasm=application/wasm avif=image/avif mp4=video/mp4 woff2=font/woff2 txt=text/plain HTML=text/html unheard=application/octet-stream"
                        .split(" ")) {
            String name = "b." + pair.split("=")[0];
            Files.writeString(folder.resolve(name), "x");

            assertThat(Served.header(served.get("/files/" + name), "Content-Type"))
                    .isEqualTo(pair.split("=")[1]);
        }
    }
}
