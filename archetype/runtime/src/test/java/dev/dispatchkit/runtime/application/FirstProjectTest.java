package dev.dispatchkit.runtime.application;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.runtime.HandlerInterceptor;
import dev.dispatchkit.runtime.Logged;
import dev.dispatchkit.runtime.Served;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.RequestHeader;
import dev.dispatchkit.runtime.annotation.RequestMethod;
import dev.dispatchkit.runtime.annotation.RequestParam;
import dev.dispatchkit.runtime.annotation.RestController;
import dev.dispatchkit.runtime.dispatch.MappedInterceptor;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

/** What someone who comes from Boot takes for granted. */
@Tag("server")
class FirstProjectTest {
    /** As Kotlin's compiler writes it: for the class file alone. */
    @Target(ElementType.PARAMETER)
    @interface Nullable {
        String[] value() default {};
    }

    @RestController
    static class Routes {
        static final long WIDE_CONSTANT = 1L << 40;

        @GetMapping("/search")
        String search(
                @RequestParam String must,
                @Nullable({"a"}) @RequestParam Integer page,
                @RequestHeader("X-Tag") @org.jspecify.annotations.Nullable String tag) {
            return must + " " + page + " " + tag;
        }

        @GetMapping("/fails")
        String fails() {
            throw new IllegalStateException("broken");
        }

        @GetMapping("/thread")
        String thread() throws InterruptedException {
            Thread.sleep(30);
            return Thread.currentThread().getName();
        }
    }

    @Test
    void aNullableParameterIsOptionalAndHeadFollowsGet() {
        HandlerInterceptor login = new HandlerInterceptor() {
            @Override
            public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                response.setStatus(401);
                return false;
            }
        };
        try (Served served =
                Served.with(new Routes(), new MappedInterceptor(login).excludeMethods(RequestMethod.GET))) {
            assertThat(served.get("/search?must=a").body()).isEqualTo("a null null");
            assertThat(served.get("/search?page=1").statusCode()).isEqualTo(400);
            assertThat(served.head("/search?must=a").statusCode()).isEqualTo(200);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tomcat", "jetty", "undertow"})
    void aFailureIsLoggedWithItsRequestsIdAndTheThreadsAreAsMany(String container) {
        Filter ids = (request, response, chain) -> {
            ((HttpServletResponse) response).setHeader("X-Earlier", String.valueOf(MDC.get("id")));
            try (MDC.MDCCloseable ignored = MDC.putCloseable("id", "r-7")) {
                chain.doFilter(request, response);
            }
        };
        Logged.clear();
        try (Served served = new Served(Served.on(container, new Routes(), ids)
                .setting("server.tomcat.threads.max", 8)
                .run())) {
            assertThat(served.get("/fails").statusCode()).isEqualTo(500);
            assertThat(Logged.lines(""))
                    .filteredOn(line -> line.contains("broken"))
                    .singleElement()
                    .asString()
                    .endsWith("{id=r-7}");

            var answers = Stream.generate(() -> new CompletableFuture<HttpResponse<String>>()
                            .completeAsync(() -> served.get("/thread"), task -> new Thread(task).start()))
                    .limit(40)
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .toList();
            assertThat(answers)
                    .extracting(answer -> Served.header(answer, "X-Earlier"))
                    .containsOnly("null");
            assertThat(answers.stream().map(HttpResponse::body).distinct()).hasSizeLessThanOrEqualTo(8);
        }
    }

    private static Settings read(Path folder, String... arguments) {
        Settings settings = new Settings(List.of(arguments), Map.of(), Map.of());
        settings.readFiles(List.of(folder));
        return settings;
    }

    @Test
    void aLaterProfileWinsAndNothingIsIgnoredInSilence(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("application.properties"), "a=plain\nb=plain\nc=plain\nlogging.level.root=debug");
        Files.writeString(folder.resolve("application-prod.properties"), "a=prod\nb=prod");
        Files.writeString(Files.createDirectory(folder.resolve("config")).resolve("application-eu.properties"), "a=eu");
        Logged.clear();

        Settings settings = read(folder, "--spring.profiles.active=prod, eu,prdo");

        assertThat(Stream.of("a", "b", "c").map(name -> settings.get(name).orElseThrow()))
                .containsExactly("eu", "prod", "plain");
        settings.warnOfUnread();
        assertThat(Logged.lines("WARN"))
                .hasSize(2)
                .anyMatch(line -> line.contains("prdo has no file"))
                .anyMatch(line -> line.endsWith("so far: logging.level.root"));
        assertThatThrownBy(() -> read(folder, "--spring.config.import=more.properties"))
                .hasMessageContaining("the runtime does not read it");
        Files.createFile(folder.resolve("application.yml"));
        assertThatThrownBy(() -> read(folder)).hasMessageContaining("application.yml would be ignored");
    }

    @Test
    void aFilterAndAServletAddMetrics() {
        java.util.concurrent.atomic.LongAdder requests = new java.util.concurrent.atomic.LongAdder();
        Filter counting = (request, response, chain) -> {
            requests.increment();
            chain.doFilter(request, response);
        };
        jakarta.servlet.Servlet metrics = new jakarta.servlet.http.HttpServlet() {
            @Override
            protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                response.getWriter().write("http_requests_total " + requests.sum() + "\n");
            }
        };
        try (Served served = Served.with(new Routes(), counting, (Initializer)
                context -> context.addServlet("metrics", metrics).addMapping("/metrics"))) {
            served.get("/search?must=a");
            assertThat(served.get("/metrics").body()).isEqualTo("http_requests_total 2\n");
        }
    }
}
