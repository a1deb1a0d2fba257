package dev.dispatchkit.runtime.server;

import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.session.StandardManager;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.valves.ErrorReportValve;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.AbstractProtocol;
import org.apache.tomcat.util.descriptor.web.ErrorPage;
import org.apache.tomcat.util.modeler.Registry;
import org.apache.tomcat.util.threads.ThreadPoolExecutor;

/** Tomcat. Its connector is added only at the start, so that nothing listens before. */
final class TomcatServer implements WebServer {
    private static final long POLL_MILLIS = 10;
    private static final int QUIET_POLLS = 5;

    private final Tomcat tomcat = new Tomcat();
    private final Connector connector = new Connector();
    private final StandardContext context = new StandardContext();
    private volatile boolean refusing;

    private TomcatServer(WebServerFactory.Config config, Options options, ServletContainerInitializer initializer)
            throws LifecycleException {
        // Tomcat keeps its first base folder as its home for the life of the JVM, and makes it anew for each server.
        System.clearProperty("catalina.home");
        tomcat.setBaseDir(config.workFolder().toString());
        connector.setPort(config.address().getPort());
        ((AbstractProtocol<?>) connector.getProtocolHandler())
                .setAddress(config.address().getAddress());
        connector.setProperty("bindOnInit", "false");
        // Tomcat would close a busy connection after every 100 requests. Jetty and Undertow have no such limit.
        connector.setProperty("maxKeepAliveRequests", "-1");
        // It serves HTTP/2 and WebSocket, and costs every other connection some locking.
        connector.setProperty("useAsyncIO", "false");
        connector.setThrowOnFailure(true);
        connector.setMaxPostSize(config.maxFormBytes());
        ErrorReportValve fallback = new ErrorReportValve();
        fallback.setShowReport(false);
        fallback.setShowServerInfo(false);
        tomcat.getHost().getPipeline().addValve(fallback);
        TomcatOptions.apply(options, connector, tomcat.getEngine().getPipeline());
        tomcat.getEngine().getPipeline().addValve(new Gate());
        context.setName(config.contextPath());
        context.setPath(config.contextPath());
        context.addLifecycleListener(new Tomcat.FixContextListener());
        tomcat.getHost().addChild(context);
        configure(initializer);
        List<Throwable> failures = new ArrayList<>();
        TomcatLog.FAILURES.set(failures);
        try {
            tomcat.start();
            if (context.getState() != LifecycleState.STARTED) {
                throw new LifecycleException(
                        "a listener, filter or servlet failed to initialise",
                        failures.isEmpty() ? null : failures.get(0));
            }
        } catch (LifecycleException e) {
            stop();
            throw e;
        } finally {
            TomcatLog.FAILURES.remove();
        }
    }

    static WebServerFactory factory(Options options) {
        Registry.disableRegistry();
        return (config, initializer) -> new TomcatServer(config, options, initializer);
    }

    private void configure(ServletContainerInitializer initializer) {
        context.setParentClassLoader(Thread.currentThread().getContextClassLoader());
        context.addServletContainerInitializer(initializer, null);
        context.setFailCtxIfServletStartFails(true);
        context.setCreateUploadTargets(true);
        // Otherwise what a filter still holds at the end of a forward is lost.
        context.setSuspendWrappedResponseAfterForward(false);
        // These guard against leaks on redeployment, which an embedded server never sees.
        context.setClearReferencesRmiTargets(false);
        context.setClearReferencesThreadLocals(false);
        StandardManager sessions = new StandardManager();
        sessions.setPathname(null);
        context.setManager(sessions);
        ErrorPage errors = new ErrorPage();
        errors.setLocation(WebServerFactory.ERROR_PATH);
        context.addErrorPage(errors);
        Tomcat.addDefaultMimeTypeMappings(context);
    }

    @Override
    public void start() {
        tomcat.getService().addConnector(connector);
    }

    @Override
    public int port() {
        return connector.getLocalPort();
    }

    /** It watches the threads and not the servlets, since an answer is still being sent after its servlet returns. */
    @Override
    public boolean shutDownGracefully(Duration grace) throws InterruptedException {
        long deadline = System.nanoTime() + grace.toNanos();
        refusing = true;
        connector.getProtocolHandler().closeServerSocketGraceful();
        ThreadPoolExecutor threads =
                (ThreadPoolExecutor) connector.getProtocolHandler().getExecutor();
        for (int quiet = 0; quiet < QUIET_POLLS; ) {
            boolean busy = threads.getSubmittedCount() > 0 || context.getInProgressAsyncCount() > 0;
            if (busy && System.nanoTime() - deadline >= 0) {
                return false;
            }
            quiet = busy ? 0 : quiet + 1;
            Thread.sleep(POLL_MILLIS);
        }
        return true;
    }

    @Override
    public void stop() throws LifecycleException {
        tomcat.stop();
        tomcat.destroy();
    }

    /** Turns away what still arrives on open connections. */
    private final class Gate extends ValveBase {
        Gate() {
            super(true);
        }

        @Override
        public void invoke(Request request, Response response) throws IOException, ServletException {
            if (refusing && !request.isAsync()) {
                response.setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
            } else {
                getNext().invoke(request, response);
            }
        }
    }
}
