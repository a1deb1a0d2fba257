package dev.dispatchkit.runtime.application;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.invocation.Causes;
import dev.dispatchkit.runtime.server.WebServer;
import dev.dispatchkit.runtime.server.WebServerFactory;
import jakarta.servlet.ServletContainerInitializer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The container of an application that starts by itself, from creation to the removal of its files. */
final class EmbeddedServer {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedServer.class);
    private static final int DEFAULT_GRACE_SECONDS = 30;

    private final Settings settings;
    private final Duration grace;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private @Nullable Path workFolder;
    private @Nullable WebServer server;
    private volatile int port = -1;

    EmbeddedServer(Settings settings) {
        this.settings = settings;
        grace = Duration.ofSeconds(settings.number(
                Settings.GRACE, DEFAULT_GRACE_SECONDS, (int) Duration.ofDays(1).toSeconds()));
    }

    void start(WebServerFactory factory, ServletContainerInitializer initializer) {
        InetSocketAddress address = settings.address();
        try {
            workFolder = Files.createTempDirectory("dispatchkit");
            server = factory.create(
                    new WebServerFactory.Config(
                            address, settings.path(Settings.CONTEXT_PATH), settings.maxBodyBytes(), workFolder),
                    initializer);
            server.start();
            port = server.port();
        } catch (Exception e) {
            throw explain(e, address);
        }
        // A container's own threads may all be daemons.
        Thread keeper = new Thread(this::awaitStop, "dispatchkit-server");
        keeper.setDaemon(false);
        keeper.start();
    }

    private static StartupException explain(Exception failure, InetSocketAddress address) {
        List<Throwable> causes = Causes.of(failure);
        for (Throwable cause : causes) {
            if (cause instanceof StartupException known) {
                return known;
            }
            if (cause instanceof BindException) {
                return new StartupException("Cannot listen on port " + address.getPort() + " of "
                        + address.getHostString() + ": " + cause.getMessage() + ". Stop what uses it, or change "
                        + Settings.PORT + " or " + Settings.ADDRESS);
            }
        }
        return new StartupException(
                "The server did not start: " + causes.get(causes.size() - 1).getMessage(), failure);
    }

    int port() {
        return port;
    }

    void stop() {
        try {
            if (server != null && port >= 0 && !server.shutDownGracefully(grace)) {
                LOG.warn("Requests were still in flight after {} s ({})", grace.toSeconds(), Settings.GRACE);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        try {
            if (server != null) {
                server.stop();
            }
            removeWorkFolder();
        } catch (Exception e) {
            LOG.error("Stopping the server failed", e);
        } finally {
            stopped.countDown();
        }
    }

    private void removeWorkFolder() throws IOException {
        if (workFolder != null) {
            try (Stream<Path> files = Files.walk(workFolder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    private void awaitStop() {
        try {
            stopped.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
