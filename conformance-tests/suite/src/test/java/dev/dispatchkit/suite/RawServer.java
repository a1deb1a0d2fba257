package dev.dispatchkit.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.rule.Feature;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A server on loopback that keeps each request as it came, and answers with whatever bytes a test likes. */
public final class RawServer implements AutoCloseable {
    public static final String ABOUT =
            "{\"contract\":1,\"implementation\":\"raw\",\"profile\":\"spring-7\",\"features\":"
                    + Stream.of(Feature.values())
                            .map(feature -> "\"" + feature + "\"")
                            .toList() + "}";

    /** The connection is closed when it returns. */
    public interface Script {
        void answer(String request, Socket connection) throws Exception;
    }

    public final List<String> requests = new CopyOnWriteArrayList<>();

    private final ServerSocket socket = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();

    public RawServer(Script script) throws IOException {
        threads.submit(() -> {
            while (true) {
                Socket connection = socket.accept();
                threads.submit(() -> {
                    try (connection) {
                        String request = read(connection);
                        requests.add(request);
                        script.answer(request, connection);
                    }
                    return null;
                });
            }
        });
    }

    public static RawServer answering(UnaryOperator<String> answers) throws IOException {
        return new RawServer((request, connection) -> write(connection, answers.apply(request)));
    }

    /** Describes itself as a fixture with every feature, and leaves all else to the script. */
    public static RawServer fixture(Script script) throws IOException {
        return new RawServer((request, connection) -> {
            if (request.startsWith("GET /conformance/about")) {
                write(connection, answer(200, ABOUT));
            } else {
                script.answer(request, connection);
            }
        });
    }

    public static String answer(int status, String body, String... headers) {
        return "HTTP/1.1 " + status + " \r\nConnection: close\r\n"
                + Stream.of(headers).map(line -> line + "\r\n").collect(joining())
                + (status == 304 ? "" : "Content-Length: " + body.getBytes(UTF_8).length + "\r\n") + "\r\n" + body;
    }

    public static void write(Socket connection, String text) throws IOException {
        connection.getOutputStream().write(text.getBytes(UTF_8));
    }

    public static String read(Socket connection) throws IOException {
        DataInputStream in = new DataInputStream(connection.getInputStream());
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
            head.append((char) in.readUnsignedByte());
        }
        Matcher length = Pattern.compile("Content-Length: (\\d+)").matcher(head);
        return head + new String(in.readNBytes(length.find() ? Integer.parseInt(length.group(1)) : 0), UTF_8);
    }

    public String url() {
        return "http://" + host();
    }

    public String host() {
        return "127.0.0.1:" + socket.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        socket.close();
        threads.shutdownNow();
    }
}
