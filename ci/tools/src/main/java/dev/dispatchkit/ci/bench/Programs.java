package dev.dispatchkit.ci.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.suite.app.launch.FreePort;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;

/** Runs and times whole processes. */
final class Programs {
    private Programs() {}

    static Process start(Path folder, Path log, List<String> words) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("DISPATCHKIT_OPTS", "-Xmx256m");
        Process process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        return process;
    }

    /** Seconds from launch to exit, which must be 0. The output is left in the log. */
    static double time(Path folder, Path log, List<String> words) throws IOException, InterruptedException {
        long start = System.nanoTime();
        if (start(folder, log, words).waitFor() != 0) {
            throw new IllegalStateException(words.get(0) + " failed; see " + log);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    static int freePort() throws IOException {
        return FreePort.find();
    }

    /** The body of the first answer. */
    static String await(Process server, String url) throws IOException, InterruptedException {
        while (true) {
            try (InputStream in = URI.create(url).toURL().openStream()) {
                return new String(in.readAllBytes(), UTF_8);
            } catch (SocketException e) {
                if (!server.isAlive()) {
                    throw new IOException("The server for " + url + " ended", e);
                }
                Thread.sleep(5);
            }
        }
    }
}
