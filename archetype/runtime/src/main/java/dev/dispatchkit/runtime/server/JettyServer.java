package dev.dispatchkit.runtime.server;

import jakarta.servlet.ServletContainerInitializer;
import java.nio.file.Files;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.ee11.servlet.ErrorPageErrorHandler;
import org.eclipse.jetty.ee11.servlet.ServletContextHandler;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.component.Graceful;

/** Jetty. Its connector is added only at the start, so that nothing listens before. */
final class JettyServer implements WebServer {
    private static final int SESSION_SECONDS = 1800;

    private final Server server;
    private final ServerConnector connector;

    private JettyServer(WebServerFactory.Config config, Options options, ServletContainerInitializer initializer)
            throws Exception {
        server = JettyOptions.server(options);
        connector = JettyOptions.connector(options, server);
        connector.setHost(config.address().getAddress().getHostAddress());
        connector.setPort(config.address().getPort());
        // A request in flight may read or write at any time within the grace period.
        connector.setShutdownIdleTimeout(connector.getIdleTimeout());
        ServletContextHandler context = new ServletContextHandler(
                config.contextPath().isEmpty() ? "/" : config.contextPath(), ServletContextHandler.SESSIONS);
        context.setTempDirectory(
                Files.createDirectories(config.workFolder().resolve("jetty")).toFile());
        context.setMaxFormContentSize(config.maxFormBytes());
        context.getSessionHandler().setHttpOnly(true);
        context.getSessionHandler().setMaxInactiveInterval(SESSION_SECONDS);
        context.addServletContainerInitializer(initializer);
        ErrorPageErrorHandler errors = new ErrorPageErrorHandler() {
            @Override
            public boolean errorPageForMethod(String method) {
                return true;
            }
        };
        errors.setShowStacks(false);
        errors.addErrorPage(ErrorPageErrorHandler.GLOBAL_ERROR_PAGE, WebServerFactory.ERROR_PATH);
        context.setErrorHandler(errors);
        server.setHandler(new GracefulHandler(JettyOptions.compressing(options, context)));
        try {
            server.start();
        } catch (Exception e) {
            stop();
            throw e;
        }
    }

    static WebServerFactory factory(Options options) {
        return (config, initializer) -> new JettyServer(config, options, initializer);
    }

    @Override
    public void start() throws Exception {
        server.addConnector(connector);
        connector.start();
    }

    @Override
    public int port() {
        return connector.getLocalPort();
    }

    /** It waits for the requests alone: the connector would also wait for idle connections. */
    @Override
    public boolean shutDownGracefully(Duration grace) throws InterruptedException {
        CompletableFuture<Void> requests = ((Graceful) server.getHandler()).shutdown();
        connector.close();
        try {
            requests.get(grace.toNanos(), TimeUnit.NANOSECONDS);
            return true;
        } catch (ExecutionException | TimeoutException e) {
            return false;
        }
    }

    @Override
    public void stop() throws Exception {
        connector.stop();
        server.stop();
    }
}
