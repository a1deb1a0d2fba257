package dev.dispatchkit.runtime.application;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.runtime.Served;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.PathVariable;
import dev.dispatchkit.runtime.annotation.PostMapping;
import dev.dispatchkit.runtime.annotation.RestController;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"tomcat", "jetty", "undertow"})
@Tag("server")
class LifeTest {
    private static final int CLIENTS = 16;
    private static final String ANSWER = "x".repeat(100_000);

    private final String container;
    private final Work work = new Work();

    LifeTest(String container) {
        this.container = container;
    }

    @RestController
    static class Work implements AutoCloseable {
        final Set<String> begun = ConcurrentHashMap.newKeySet();
        final CountDownLatch busy = new CountDownLatch(200);
        final CountDownLatch stuck = new CountDownLatch(1);
        volatile boolean closed;

        @PostMapping("/work/{id}")
        String work(@PathVariable String id) throws InterruptedException {
            begun.add(id);
            busy.countDown();
            Thread.sleep(Math.floorMod(id.hashCode(), 40));
            return closed ? "closed" : ANSWER;
        }

        @GetMapping("/stuck")
        void stuck() throws InterruptedException {
            stuck.countDown();
            Thread.sleep(60_000);
        }

        @GetMapping("/name")
        String name(HttpServletRequest request) {
            return request.getHttpServletMapping().getServletName();
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    @Test
    void aShutdownUnderLoadLosesNoAcceptedRequest() throws Exception {
        Served served = new Served(Served.on(container, work).run());
        Set<String> answered = ConcurrentHashMap.newKeySet();
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        for (int client = 0; client < CLIENTS; client++) {
            clients.submit(() -> {
                while (!work.closed) {
                    String id = UUID.randomUUID().toString();
                    if (served.post("/work/" + id, "text/plain", "").body().equals(ANSWER)) {
                        answered.add(id);
                    }
                }
            });
        }
        assertThat(work.busy.await(60, TimeUnit.SECONDS)).isTrue();
        served.close();
        clients.shutdown();
        assertThat(clients.awaitTermination(60, TimeUnit.SECONDS)).isTrue();
        assertThat(answered).hasSizeGreaterThanOrEqualTo(200).isEqualTo(work.begun);
    }

    @Test
    void aRequestThatOutlastsTheGracePeriodIsCutOff() throws Exception {
        Served served = new Served(Served.on(container, work).run("--server.shutdown.grace-seconds=0"));
        CompletableFuture<Integer> status = CompletableFuture.supplyAsync(
                        () -> served.get("/stuck").statusCode())
                .exceptionally(lost -> 0);
        assertThat(work.stuck.await(20, TimeUnit.SECONDS)).isTrue();
        served.close();
        assertThat(work.closed).isTrue();
        assertThat(status.get()).isNotEqualTo(200);
    }

    @Test
    void nothingListensUntilEveryComponentIsReady() throws Exception {
        int port = freePort();
        List<String> steps = new ArrayList<>();
        Filter filter = new Filter() {
            @Override
            public void init(FilterConfig config) {
                steps.add("init " + isListening(port));
            }

            @Override
            public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) {}

            @Override
            public void destroy() {
                steps.add("destroy " + work.closed);
            }
        };
        Served.on(container, work, filter, (ReadyListener) announced -> steps.add("ready " + isListening(announced)))
                .run("--server.port=" + port)
                .close();
        assertThat(steps).containsExactly("init false", "ready true", "destroy false");
        assertThat(isListening(port)).isFalse();
    }

    @Test
    void aPortInUseIsNamed() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> Served.on(container, work).run("--server.port=" + taken.getLocalPort()))
                    .isInstanceOf(StartupException.class)
                    .hasMessageContainingAll("port " + taken.getLocalPort(), "server.port");
            assertThat(work.closed).isTrue();
        }
    }

    @Test
    void aFailedStartFreesThePort() throws Exception {
        int port = freePort();
        ReadyListener failing = announced -> {
            throw new IllegalStateException("no database");
        };
        assertThatThrownBy(() -> Served.on(container, work, failing).run("--server.port=" + port))
                .hasMessageContaining("no database");
        assertThat(isListening(port)).isFalse();
        assertThat(work.closed).isTrue();
    }

    @Test
    void aFilterThatFailsToInitialiseStopsTheStart() {
        Filter broken = new Filter() {
            @Override
            public void init(FilterConfig config) throws ServletException {
                throw new ServletException("no key");
            }

            @Override
            public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) {}
        };
        assertThatThrownBy(() -> Served.on(container, broken).run())
                .isInstanceOf(StartupException.class)
                .hasMessageContaining("no key");
    }

    @Test
    void anOwnRegistrationReplacesTheDefault() {
        try (Served served =
                new Served(Served.on(container, work, new DispatcherServletRegistration("/api").name("front"))
                        .run("--server.servlet.context-path=/shop"))) {
            assertThat(served.get("/shop/api/name").body()).isEqualTo("front");
            assertThat(served.get("/shop/name").statusCode()).isEqualTo(404);
            assertThat(served.get("/shop/name").body()).isEqualTo("{\"status\":404,\"title\":\"Not Found\"}");
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private static boolean isListening(int port) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }
}
