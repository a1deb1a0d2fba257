package dev.dispatchkit.runtime.http;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Server-sent events. A handler returns one, and any thread then sends on it. An open stream holds no thread. */
public final class SseEmitter {
    private static final Logger LOG = LoggerFactory.getLogger(SseEmitter.class);

    /** Internal. The way to the client. */
    public interface Connection {
        /** The text that stands for some data. */
        String text(Object data);

        void write(String event) throws IOException;
    }

    private final @Nullable Long timeout;
    private final List<SseEventBuilder> early = new ArrayList<>();
    private final CompletableFuture<@Nullable Throwable> end = new CompletableFuture<>();
    private final CompletableFuture<@Nullable Void> timedOut = new CompletableFuture<>();
    private final Object writing = new Object();
    private @Nullable Connection connection;

    /** It ends after the container's time-out, 30 s by default. A browser then connects again. */
    public SseEmitter() {
        timeout = null;
    }

    /** It ends after so many milliseconds; 0 or less is never. */
    public SseEmitter(long timeout) {
        this.timeout = timeout;
    }

    public static SseEventBuilder event() {
        return new SseEventBuilder();
    }

    public @Nullable Long getTimeout() {
        return timeout;
    }

    /** Sends a text as it is, and anything else as JSON. */
    public void send(Object data) throws IOException {
        send(data instanceof SseEventBuilder event ? event : event().data(data));
    }

    /**
     * Blocks while the client is slow. A client that has gone is noticed only by a send.
     *
     * @throws IOException if the stream has ended, or ends by this
     */
    public void send(SseEventBuilder event) throws IOException {
        try {
            synchronized (writing) {
                if (end.isDone()) {
                    throw new IOException("The stream of events has ended");
                }
                if (connection == null) {
                    early.add(event);
                } else {
                    connection.write(event.text(connection));
                }
            }
        } catch (IOException e) {
            end.complete(e);
            throw e;
        }
    }

    public void complete() {
        end.complete(null);
    }

    /** Breaks the stream off, so that the client sees that it is not whole. */
    public void completeWithError(Throwable failure) {
        end.complete(failure);
    }

    /** Runs once the stream has ended, for whatever reason. */
    public void onCompletion(Runnable callback) {
        when(end, failure -> callback.run());
    }

    /** Runs before the stream ends by its time-out, and may still send. */
    public void onTimeout(Runnable callback) {
        when(timedOut, nothing -> callback.run());
    }

    public void onError(Consumer<Throwable> callback) {
        when(end, failure -> Optional.ofNullable(failure).ifPresent(callback));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Its failure is logged.
    private static <T extends @Nullable Object> void when(CompletableFuture<T> event, Consumer<T> callback) {
        event.thenAccept(callback).exceptionally(failure -> {
            LOG.error("A callback of a stream of events failed", failure);
            return null;
        });
    }

    /** Internal. Sends what has waited. The result tells of the end, with its cause if that is a failure. */
    public CompletionStage<@Nullable Throwable> connect(Connection opened) throws IOException {
        try {
            synchronized (writing) {
                if (connection != null) {
                    throw new IllegalStateException("An SseEmitter serves one request. Make a new one for each");
                }
                connection = opened;
                opened.write(early.stream().map(event -> event.text(opened)).collect(Collectors.joining()));
                early.clear();
            }
            return end;
        } catch (IOException | RuntimeException e) {
            end.complete(e);
            throw e;
        }
    }

    /** Internal. Ends the stream, and waits for a send that is under way: the container is about to reuse the response. */
    public void disconnect(boolean byTimeout) {
        if (byTimeout) {
            timedOut.complete(null);
        }
        complete();
        synchronized (writing) {
            early.clear();
        }
    }

    /** Gathers one event. No value can end it early, or add a field to it. */
    public static final class SseEventBuilder {
        private record Field(String name, Object value) {}

        private final List<Field> fields = new ArrayList<>();

        private SseEventBuilder() {}

        public SseEventBuilder id(String id) {
            return addLine("id", id);
        }

        public SseEventBuilder name(String name) {
            return addLine("event", name);
        }

        public SseEventBuilder reconnectTime(long millis) {
            return addLine("retry", String.valueOf(millis));
        }

        public SseEventBuilder comment(String comment) {
            return add("", comment);
        }

        public SseEventBuilder data(Object data) {
            return add("data", data);
        }

        private SseEventBuilder addLine(String name, String value) {
            if (value.contains("\n") || value.contains("\r")) {
                throw new IllegalArgumentException("The " + name + " field of an event cannot hold a line break");
            }
            return add(name, value);
        }

        private SseEventBuilder add(String name, Object value) {
            fields.add(new Field(name, value));
            return this;
        }

        private String text(Connection connection) {
            StringBuilder text = new StringBuilder();
            for (Field field : fields) {
                for (String line : connection.text(field.value()).split("\r\n|\r|\n", -1)) {
                    // A client drops one space after the colon.
                    text.append(field.name())
                            .append(line.startsWith(" ") ? ": " : ":")
                            .append(line)
                            .append('\n');
                }
            }
            return text.append('\n').toString();
        }
    }
}
