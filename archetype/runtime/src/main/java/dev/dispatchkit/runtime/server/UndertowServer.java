package dev.dispatchkit.runtime.server;

import dev.dispatchkit.runtime.exchange.ClientFaults;
import io.undertow.Handlers;
import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.server.HttpHandler;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.handlers.GracefulShutdownHandler;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.DeploymentManager;
import io.undertow.servlet.api.ErrorPage;
import io.undertow.servlet.api.LoggingExceptionHandler;
import io.undertow.servlet.api.ServletContainerInitializerInfo;
import io.undertow.servlet.api.ServletStackTraces;
import io.undertow.servlet.util.ImmediateInstanceFactory;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Set;
import org.xnio.IoUtils;

/** Undertow. */
final class UndertowServer implements WebServer {
    private static final int SPARE_THREADS = 2;

    /** Undertow's own limit is 1 MiB, and a hundred such heads would fill a small heap. */
    private static final int MAX_HEAD_BYTES = 32 << 10;

    private final DeploymentManager deployment;
    private final GracefulShutdownHandler gate;
    private final Undertow undertow;
    private boolean started;

    private UndertowServer(WebServerFactory.Config config, Options options, ServletContainerInitializer initializer)
            throws ServletException, GeneralSecurityException {
        Undertow.ListenerBuilder listener = new Undertow.ListenerBuilder()
                .setType(Undertow.ListenerType.HTTP)
                .setPort(config.address().getPort())
                .setHost(config.address().getAddress().getHostAddress());
        if (options.identity() != null) {
            listener.setType(Undertow.ListenerType.HTTPS)
                    .setSslContext(options.identity().context());
        }
        int timeout = (int) options.timeout().toMillis();
        DeploymentInfo info = Servlets.deployment()
                .setDeploymentName("dispatchkit")
                .setClassLoader(Thread.currentThread().getContextClassLoader())
                .setContextPath(config.contextPath())
                .setTempDir(config.workFolder())
                .setDefaultEncoding("UTF-8")
                .setEagerFilterInit(true)
                .setExecutor(options.virtualThreads())
                .setExceptionHandler(UndertowServer::onFailure)
                .setServletStackTraces(ServletStackTraces.NONE)
                .addErrorPage(new ErrorPage(WebServerFactory.ERROR_PATH))
                .addServletContainerInitializer(new ServletContainerInitializerInfo(
                        initializer.getClass(), new ImmediateInstanceFactory<>(initializer), Set.of()));
        deployment = Servlets.newContainer().addDeployment(info);
        deployment.deploy();
        HttpHandler application = deployment.start();
        gate = Handlers.gracefulShutdown(
                config.contextPath().isEmpty()
                        ? application
                        : Handlers.path().addPrefixPath(config.contextPath(), application));
        undertow = Undertow.builder()
                .addListener(listener)
                .setWorkerThreads(options.threads())
                .setWorkerOption(org.xnio.Options.WORKER_TASK_KEEPALIVE, Options.THREAD_IDLE_MILLIS)
                .setServerOption(UndertowOptions.REQUEST_PARSE_TIMEOUT, timeout)
                .setServerOption(UndertowOptions.NO_REQUEST_TIMEOUT, timeout)
                .setServerOption(UndertowOptions.MAX_HEADER_SIZE, MAX_HEAD_BYTES)
                .setServerOption(UndertowOptions.MAX_ENTITY_SIZE, -1L)
                .setWorkerOption(org.xnio.Options.WORKER_TASK_CORE_THREADS, Math.min(SPARE_THREADS, options.threads()))
                .setServerOption(UndertowOptions.SHUTDOWN_TIMEOUT, 0)
                .setHandler(UndertowHandlers.around(options, gate))
                .build();
    }

    static WebServerFactory factory(Options options) {
        System.getProperties().putIfAbsent("org.jboss.logging.provider", "slf4j");
        return (config, initializer) -> new UndertowServer(config, options, initializer);
    }

    /** Gives true if there is nothing more to do or to log. */
    private static boolean onFailure(
            HttpServerExchange exchange, ServletRequest request, ServletResponse response, Throwable failure) {
        if (!exchange.getConnection().isOpen() && ClientFaults.refusalFor(request, failure) != null) {
            return true;
        }
        // Undertow would end the answer properly, and the client would take half a body for the whole.
        if (exchange.isResponseStarted() && !exchange.isResponseComplete() && exchange.getResponseContentLength() < 0) {
            IoUtils.safeClose(exchange.getConnection());
        }
        return LoggingExceptionHandler.DEFAULT.handleThrowable(exchange, request, response, failure);
    }

    @Override
    public void start() {
        undertow.start();
        started = true;
    }

    @Override
    public int port() {
        return ((InetSocketAddress) undertow.getListenerInfo().get(0).getAddress()).getPort();
    }

    @Override
    public boolean shutDownGracefully(Duration grace) throws InterruptedException {
        gate.shutdown();
        return gate.awaitShutdown(Math.max(1, grace.toMillis()));
    }

    @Override
    public void stop() throws ServletException {
        if (started) {
            undertow.stop();
        }
        deployment.stop();
        deployment.undeploy();
    }
}
