package dev.dispatchkit.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.runtime.application.Application;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;

/** An application on a free port of loopback, and a client for it. */
public record Served(Application application) implements AutoCloseable {
    private static final HttpClient.Builder CLIENTS = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
    private static final HttpClient FOR_GET = CLIENTS.build();

    public static Application.Builder on(String container, Object... components) {
        return Application.builder()
                .setting("server.address", "127.0.0.1")
                .setting("server.port", 0)
                .setting("server.container", container)
                .add(components);
    }

    public static Served with(Object... components) {
        return new Served(on("tomcat", components).run());
    }

    public HttpResponse<String> get(String path, String... headers) {
        return send("GET", path, HttpRequest.BodyPublishers.noBody(), headers);
    }

    public HttpResponse<String> post(String path, String type, String body) {
        return send("POST", path, HttpRequest.BodyPublishers.ofString(body), "Content-Type", type);
    }

    public HttpResponse<String> send(String method, String path, HttpRequest.BodyPublisher body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + application.port() + path))
                .method(method, body)
                .timeout(Duration.ofSeconds(20));
        // A container may close a connection after an error, unannounced, and only a GET is then sent again.
        return (method.matches("GET|HEAD") ? FOR_GET : CLIENTS.build())
                .sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    /** Sends the text as it is, and gives the status line. */
    public String raw(String request) throws IOException {
        try (Socket socket = new Socket("127.0.0.1", application.port())) {
            socket.setSoTimeout(10_000);
            socket.getOutputStream().write(request.getBytes(UTF_8));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
        }
    }

    /** A connection on which this text has been sent. */
    public Socket open(String text) throws IOException {
        Socket socket = new Socket("127.0.0.1", application.port());
        socket.setSoTimeout(10_000);
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }

    /** What arrives until it holds this text, or else until the connection ends. */
    public static String readUntil(Socket socket, String text) throws IOException {
        StringBuilder read = new StringBuilder();
        try {
            for (int b = 0; b >= 0 && read.indexOf(text) < 0; ) {
                b = socket.getInputStream().read();
                read.append(b < 0 ? "" : String.valueOf((char) b));
            }
        } catch (SocketException e) {
            return read.toString();
        }
        return read.toString();
    }

    public static String header(HttpResponse<?> answer, String name) {
        return answer.headers().firstValue(name).orElse(null);
    }

    public HttpResponse<String> head(String path, String... headers) {
        return send("HEAD", path, HttpRequest.BodyPublishers.noBody(), headers);
    }

    @Override
    public void close() {
        application.close();
    }
}
