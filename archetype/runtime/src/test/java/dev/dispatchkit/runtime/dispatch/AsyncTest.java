package dev.dispatchkit.runtime.dispatch;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.runtime.AsyncHandlerInterceptor;
import dev.dispatchkit.runtime.Served;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.RequestMethod;
import dev.dispatchkit.runtime.annotation.RestController;
import dev.dispatchkit.runtime.resource.ShallowEtagHeaderFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("server")
class AsyncTest {
    @RestController
    static class Routes {
        final CompletableFuture<String> result = new CompletableFuture<>();

        @GetMapping("/later")
        CompletableFuture<String> later() {
            return result;
        }
    }

    static class Watcher implements AsyncHandlerInterceptor {
        final CompletableFuture<String> waiting = new CompletableFuture<>();
        final CompletableFuture<Integer> completed = new CompletableFuture<>();

        @Override
        public void afterConcurrentHandlingStarted(
                HttpServletRequest request, HttpServletResponse response, Object handler) {
            if (request.getParameter("impatient") != null) {
                request.getAsyncContext().setTimeout(50);
            }
            waiting.complete(request.getMethod());
        }

        @Override
        public void afterCompletion(
                HttpServletRequest request, HttpServletResponse response, Object handler, Exception failure) {
            completed.complete(response.getStatus());
        }
    }

    private final Routes routes = new Routes();
    private final Watcher watcher = new Watcher();

    @ParameterizedTest
    @ValueSource(strings = {"tomcat", "jetty", "undertow"})
    void aResultThatComesTooLateGives503AndReachesNoLaterRequest(String container) throws Exception {
        try (Served served = new Served(Served.on(container, routes, watcher).run())) {
            HttpResponse<String> answer = served.get("/later?impatient");
            assertThat(answer.statusCode()).isEqualTo(503);
            assertThat(answer.body()).contains("took too long");
            assertThat(watcher.completed.get(10, SECONDS)).isEqualTo(503);
            routes.result.complete("late");
            assertThat(served.get("/missing").statusCode()).isEqualTo(404);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tomcat", "jetty", "undertow"})
    void aShutdownWaitsForTheResult(String container) throws Exception {
        CompletableFuture<HttpResponse<String>> answer;
        try (Served served = new Served(Served.on(container, routes, watcher, new ShallowEtagHeaderFilter())
                .run())) {
            answer = CompletableFuture.supplyAsync(() -> served.get("/later"));
            watcher.waiting.get(10, SECONDS);
            routes.result.completeOnTimeout("done", 300, MILLISECONDS);
        }
        assertThat(answer.get(10, SECONDS).body()).isEqualTo("done");
    }

    @Test
    void anInterceptorOnGetAlsoGuardsHead() {
        routes.result.complete("done");
        try (Served served = Served.with(routes, new MappedInterceptor(watcher).includeMethods(RequestMethod.GET))) {
            served.send("HEAD", "/later", HttpRequest.BodyPublishers.noBody());
            assertThat(watcher.waiting).isCompletedWithValue("HEAD");
        }
    }
}
