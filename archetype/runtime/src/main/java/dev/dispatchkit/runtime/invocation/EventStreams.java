package dev.dispatchkit.runtime.invocation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.runtime.exchange.ClientFaults;
import dev.dispatchkit.runtime.http.SseEmitter;
import dev.dispatchkit.runtime.protocol.Content;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Connects an {@link SseEmitter} to its request, and knows the open ones of an application. */
public final class EventStreams {
    private static final String ATTRIBUTE = EventStreams.class.getName();

    private final Set<SseEmitter> open = ConcurrentHashMap.newKeySet();
    private volatile boolean ending;

    public void register(ServletContext context) {
        context.setAttribute(ATTRIBUTE, this);
    }

    /** A stream may have no end of its own, so a shutdown would wait for it in vain. */
    public void endAll() {
        ending = true;
        open.forEach(SseEmitter::complete);
    }

    static void begin(SseEmitter emitter, Call call, Json json) throws IOException {
        HttpServletRequest request = call.getRequest();
        HttpServletResponse response = call.getResponse();
        response.setContentType("text/event-stream");
        if (!response.containsHeader("Cache-Control")) {
            response.setHeader("Cache-Control", "no-store");
        }
        // Otherwise nginx collects the events.
        response.setHeader("X-Accel-Buffering", "no");
        if (request.getMethod().equals("HEAD")) {
            emitter.complete();
            Content.endHead(request, response);
            return;
        }
        OutputStream out = response.getOutputStream();
        CompletionStage<@Nullable Throwable> end = emitter.connect(new SseEmitter.Connection() {
            @Override
            public String text(Object data) {
                return data instanceof CharSequence
                        ? data.toString()
                        : json.mapper().writeValueAsString(data);
            }

            @Override
            public void write(String event) throws IOException {
                try {
                    out.write(event.getBytes(UTF_8));
                    out.flush();
                } catch (IOException e) {
                    // Undertow may have seen the client go, and then says only that the stream is closed.
                    throw ClientFaults.hungUp(request, e);
                }
            }
        });
        Pending.await(
                end,
                call,
                (failure, later) -> {
                    emitter.disconnect(false);
                    if (failure instanceof Throwable cause) {
                        throw new ServletException("The stream of events failed", cause);
                    }
                    return null;
                },
                context -> watch(emitter, context));
        if (request.getServletContext().getAttribute(ATTRIBUTE) instanceof EventStreams streams) {
            streams.add(emitter);
        }
    }

    private void add(SseEmitter emitter) {
        open.add(emitter);
        emitter.onCompletion(() -> open.remove(emitter));
        if (ending) {
            emitter.complete();
        }
    }

    private static void watch(SseEmitter emitter, AsyncContext context) {
        Optional.ofNullable(emitter.getTimeout()).ifPresent(context::setTimeout);
        ServletRequest request = context.getRequest();
        context.addListener(new AsyncListener() {
            @Override
            public void onTimeout(AsyncEvent event) {
                emitter.disconnect(true);
            }

            @Override
            public void onError(AsyncEvent event) {
                emitter.completeWithError(Pending.failureOf(event, request));
            }

            @Override
            public void onComplete(AsyncEvent event) {
                emitter.disconnect(false);
            }

            @Override
            public void onStartAsync(AsyncEvent event) {}
        });
    }
}
