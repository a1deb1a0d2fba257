package dev.dispatchkit.runtime.server;

import io.undertow.Handlers;
import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.server.HttpHandler;
import io.undertow.server.handlers.GracefulShutdownHandler;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.DeploymentManager;
import io.undertow.servlet.api.ErrorPage;
import io.undertow.servlet.api.ServletContainerInitializerInfo;
import io.undertow.servlet.api.ServletStackTraces;
import io.undertow.servlet.util.ImmediateInstanceFactory;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Set;

/** Undertow. */
final class UndertowServer implements WebServer {
    /** Undertow has one limit for every kind of body. The dispatcher's and the uploads' own limits lie below it. */
    private static final long MAX_ENTITY_BYTES = 16L << 20;

    private final DeploymentManager deployment;
    private final GracefulShutdownHandler gate;
    private final Undertow undertow;
    private boolean started;

    private UndertowServer(WebServerFactory.Config config, ServletContainerInitializer initializer)
            throws ServletException {
        DeploymentInfo info = Servlets.deployment()
                .setDeploymentName("dispatchkit")
                .setClassLoader(Thread.currentThread().getContextClassLoader())
                .setContextPath(config.contextPath())
                .setTempDir(config.workFolder())
                .setDefaultEncoding("UTF-8")
                .setEagerFilterInit(true)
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
                .addHttpListener(
                        config.address().getPort(),
                        config.address().getAddress().getHostAddress())
                .setServerOption(
                        UndertowOptions.MAX_ENTITY_SIZE, Math.max(MAX_ENTITY_BYTES, config.maxFormBytes() + 1L))
                .setServerOption(UndertowOptions.SHUTDOWN_TIMEOUT, 0)
                .setHandler(gate)
                .build();
    }

    static WebServerFactory factory() {
        System.getProperties().putIfAbsent("org.jboss.logging.provider", "slf4j");
        return UndertowServer::new;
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
