package dev.dispatchkit.runtime.invocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.runtime.Logged;
import dev.dispatchkit.runtime.OnEachContainer;
import dev.dispatchkit.runtime.Served;
import dev.dispatchkit.runtime.annotation.Controller;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.RequestParam;
import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.runtime.http.SseEmitter;
import dev.dispatchkit.runtime.resource.ShallowEtagHeaderFilter;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("server")
class EventStreamsTest extends OnEachContainer {
    private final Routes routes = new Routes();

    @Override
    protected Application.Builder configure(Application.Builder application) {
        return application.add(routes, new ShallowEtagHeaderFilter());
    }

    @Controller
    static class Routes {
        final BlockingQueue<SseEmitter> opened = new LinkedBlockingQueue<>();
        final BlockingQueue<String> ends = new LinkedBlockingQueue<>();

        @GetMapping("/events")
        SseEmitter events(@RequestParam(defaultValue = "0") long timeout) throws IOException {
            SseEmitter emitter = new SseEmitter(timeout);
            emitter.onTimeout(() -> ends.add("timeout"));
            emitter.onCompletion(() -> ends.add("end"));
            emitter.send("early");
            opened.add(emitter);
            return emitter;
        }
    }

    @BeforeEach
    void forget() {
        routes.opened.clear();
        routes.ends.clear();
    }

    private static Socket listen(Served server) throws IOException {
        Socket socket = server.open("GET /events HTTP/1.1\r\nHost: x\r\n\r\n");
        assertThat(Served.readUntil(socket, "data:early\n\n"))
                .contains("text/event-stream", "X-Accel-Buffering: no")
                .endsWith("data:early\n\n");
        return socket;
    }

    @Test
    void eachEventGoesOutAtOnceAndStaysOne() throws Exception {
        try (Socket socket = listen(served)) {
            SseEmitter emitter = routes.opened.take();
            emitter.send(SseEmitter.event()
                    .id("7")
                    .name("note")
                    .reconnectTime(10)
                    .comment("c")
                    .data("a\r\n\nid:8\r b"));
            assertThat(Served.readUntil(socket, " b\n\n"))
                    .endsWith("id:7\nevent:note\nretry:10\n:c\ndata:a\ndata:\ndata:id:8\ndata:  b\n\n");
            emitter.send(Map.of("n", 1));
            assertThat(Served.readUntil(socket, "}\n\n")).endsWith("data:{\"n\":1}\n\n");
            emitter.complete();
            assertThat(Served.readUntil(socket, "0\r\n\r\n")).endsWith("0\r\n\r\n");
            assertThatThrownBy(() -> emitter.send("late")).isInstanceOf(IOException.class);
        }
        assertThatThrownBy(() -> SseEmitter.event().name("a\ndata:b")).hasMessageContaining("line break");
    }

    @Test
    void aTimeOutAndAHeadEndItQuietly() throws InterruptedException {
        assertThat(served.get("/events?timeout=50").body()).isEqualTo("data:early\n\n");
        assertThat(List.of(routes.ends.take(), routes.ends.take())).containsExactly("timeout", "end");
        assertThat(Served.header(served.head("/events"), "Content-Type")).startsWith("text/event-stream");
        assertThat(routes.ends.poll(10, TimeUnit.SECONDS)).isEqualTo("end");
    }

    @Test
    void aClientThatLeavesEndsIt() throws Exception {
        listen(served).close();
        SseEmitter emitter = routes.opened.take();
        assertThatThrownBy(() -> {
                    for (int i = 0; i < 1000; i++) {
                        emitter.send("anyone?");
                        Thread.sleep(5);
                    }
                })
                .isInstanceOf(IOException.class);
        assertThat(routes.ends.poll(10, TimeUnit.SECONDS)).isEqualTo("end");
    }

    @Test
    void aFailureBreaksItOff() throws Exception {
        try (Socket socket = listen(served)) {
            routes.opened.take().completeWithError(new IllegalStateException("no more"));
            assertThat(Served.readUntil(socket, "0\r\n\r\n")).doesNotContain("0\r\n\r\n");
        }
        awaitError("no more");
    }

    @Test
    void aShutdownDoesNotWaitForIt() throws Exception {
        Served own = new Served(Served.on(container, routes).run());
        try (Socket socket = listen(own)) {
            own.close();
            assertThat(Served.readUntil(socket, "0\r\n\r\n")).endsWith("0\r\n\r\n");
        }
        assertThat(Logged.lines("WARN")).noneMatch(line -> line.contains("still in flight"));
    }
}
