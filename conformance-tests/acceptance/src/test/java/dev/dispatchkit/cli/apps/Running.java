package dev.dispatchkit.cli.apps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.cli.Cli;
import dev.dispatchkit.suite.check.runner.Arrival;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.client.Tls;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** A sample's process, and real requests to it. */
public final class Running implements AutoCloseable {
    private final Process process;
    private final Client client;

    /** @param java what tells Java which program to run */
    public Running(List<String> java, Map<String, String> environment, List<String> arguments) throws Exception {
        int port = Cli.freePort();
        List<String> words = new ArrayList<>(List.of(Cli.JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        words.addAll(java);
        words.addAll(List.of("--server.port=" + port, "--server.address=127.0.0.1"));
        words.addAll(arguments);
        ProcessBuilder builder =
                new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment().putAll(environment);
        process = builder.start();
        client = client(BaseUrl.parse("127.0.0.1:" + port));
        try {
            Arrival.of(
                    client,
                    Request.get("/"),
                    answer -> answer,
                    Duration.ofMinutes(1),
                    () -> assertThat(process.isAlive()).isTrue());
        } catch (RuntimeException | AssertionError e) {
            close();
            throw e;
        }
    }

    static Client client(BaseUrl base) {
        return new Client(base, Headers.NONE, Duration.ofSeconds(20), Tls.standard());
    }

    static Running jar(Path file, String... arguments) throws Exception {
        return new Running(List.of("-jar", file.toString()), Map.of(), List.of(arguments));
    }

    Client client() {
        return client;
    }

    public String url() {
        return client.base().toString();
    }

    Response send(Request request) throws NoAnswerException {
        return client.send(request).response();
    }

    Response send(Request request, String user) throws NoAnswerException {
        return send(as(user, request));
    }

    /** The user's password is the name. */
    static Request as(String user, Request request) {
        return request.header(
                "Authorization", "Basic " + Base64.getEncoder().encodeToString((user + ":" + user).getBytes(UTF_8)));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
