package dev.dispatchkit.runtime.application;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.exchange.Causes;
import dev.dispatchkit.runtime.server.Containers;
import dev.dispatchkit.runtime.server.Options;
import dev.dispatchkit.runtime.server.WebServer;
import dev.dispatchkit.runtime.server.WebServerFactory;
import jakarta.servlet.ServletContainerInitializer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
    private final Duration delay;
    private final Options options;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private @Nullable Path workFolder;
    private @Nullable WebServer server;
    private volatile int port = -1;
    private volatile boolean serving;

    EmbeddedServer(Settings settings) {
        this.settings = settings;
        grace = Duration.ofSeconds(settings.number(
                Settings.GRACE, DEFAULT_GRACE_SECONDS, (int) Duration.ofDays(1).toSeconds()));
        delay = Duration.ofSeconds(
                settings.number(SettingNames.DELAY, 0, (int) Duration.ofHours(1).toSeconds()));
        options = ServerOptions.of(settings);
    }

    /** The built-in container, unless the application has its own. That could not be told to use TLS, or the like. */
    WebServerFactory factory(Optional<WebServerFactory> own) {
        if (own.isPresent() && !options.equals(Options.DEFAULT)) {
            throw new StartupException(
                    "The settings for TLS, compression, forwarded headers, the access log and the time-out apply to the built-in containers, and not to "
                            + own.get().getClass().getName());
        }
        return own.orElseGet(
                () -> Containers.find(settings.get(Settings.CONTAINER).orElse(""), options));
    }

    /** Where a client on this machine finds it. */
    String origin() {
        InetAddress address = settings.address().getAddress();
        String host = address.isAnyLocalAddress() ? "localhost" : address.getHostAddress();
        return (options.identity() == null ? "http://" : "https://") + (host.contains(":") ? "[" + host + "]" : host)
                + ":" + port;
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

    void markServing() {
        serving = true;
    }

    int port() {
        return port;
    }

    /** Serves on for the delay, in which a load balancer can see that the application is no longer ready. */
    void stop(Runnable afterDelay) {
        try {
            Thread.sleep(serving ? delay.toMillis() : 0);
            afterDelay.run();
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
        if (workFolder != null && Files.exists(workFolder)) {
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
