package dev.dispatchkit.cli.proof;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.PathVariable;
import dev.dispatchkit.runtime.annotation.RestController;
import dev.dispatchkit.runtime.application.FilterInitializer;
import dev.dispatchkit.runtime.http.ResponseEntity;
import dev.dispatchkit.runtime.resource.StaticResources;
import io.airlift.compress.zstd.ZstdOutputStream;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;

/** What the probe's rules need and the fixture lacks: a page in each content coding, a login and a redirect. The runtime serves the files. */
final class ProbedSite {

    static final List<String> PATHS =
            List.of("/conformance/conditional/entity/both", "/probed/page.txt", "/probed/login 401", "/probed/old 302");

    private static final byte[] TEXT = "abcdefghijklmnopqrstuvwxyz".repeat(4).getBytes(UTF_8);

    /** The text as {@code brotli} writes it. */
    private static final byte[] BROTLI = Base64.getDecoder().decode("H2cA+GVxXEh5vBEYRgo5gMSixjofYsqltj7m2ue+Dw==");

    private static final long MODIFIED = 1_614_853_230_000L;

    private ProbedSite() {}

    /** The runtime gives a file no tag, so only parts come from the folder. */
    @RestController
    record Whole(Path folder) {
        @GetMapping("/probed-whole/{coding}")
        ResponseEntity<byte[]> page(@PathVariable("coding") String coding) throws IOException {
            return ResponseEntity.ok()
                    .eTag(coding)
                    .lastModified(MODIFIED)
                    .header("Cache-Control", "max-age=60")
                    .header("Content-Type", "text/plain")
                    .body(Files.readAllBytes(folder.resolve(coding + "/page.txt")));
        }
    }

    static Object[] in(Path folder) throws IOException {
        for (String coding : List.of("identity", "gzip", "br", "zstd")) {
            OutputStream file = Files.newOutputStream(
                    Files.createDirectory(folder.resolve(coding)).resolve("page.txt"));
            try (OutputStream out = coding.equals("gzip")
                    ? new GZIPOutputStream(file)
                    : coding.equals("zstd") ? new ZstdOutputStream(file) : file) {
                out.write(coding.equals("br") ? BROTLI : TEXT);
            }
            folder.resolve(coding + "/page.txt").toFile().setLastModified(MODIFIED);
        }
        Filter chooser = (request, response, chain) -> {
            HttpServletRequest asked = (HttpServletRequest) request;
            HttpServletResponse answer = (HttpServletResponse) response;
            switch (asked.getRequestURI()) {
                case "/probed/login" -> {
                    answer.setStatus(401);
                    answer.setHeader("WWW-Authenticate", "Bearer");
                }
                case "/probed/old" -> answer.sendRedirect("page.txt");
                case "/probed/page.txt" -> {
                    String coding = Optional.ofNullable(asked.getHeader("Accept-Encoding"))
                            .filter(name -> name.matches("gzip|br|zstd"))
                            .orElse("identity");
                    answer.setHeader("Vary", "Accept-Encoding");
                    answer.setHeader("Age", "0");
                    if (!coding.equals("identity")) {
                        answer.setHeader("Content-Encoding", coding);
                    }
                    boolean part = asked.getHeader("Range") != null && asked.getHeader("If-None-Match") == null;
                    if (part) {
                        answer.setHeader("ETag", '"' + coding + '"');
                    }
                    asked.getRequestDispatcher(
                                    part ? "/probed-files/" + coding + "/page.txt" : "/probed-whole/" + coding)
                            .forward(request, response);
                }
                default -> chain.doFilter(request, response);
            }
        };
        return new Object[] {
            new Whole(folder),
            new FilterInitializer(chooser, "/probed/*").dispatcherTypes(DispatcherType.REQUEST),
            StaticResources.fromFolder("/probed-files/**", folder).cachedFor(Duration.ofMinutes(1)),
        };
    }
}
