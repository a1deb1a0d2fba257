package dev.dispatchkit.runtime.application;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.exchange.Boundary;
import dev.dispatchkit.runtime.invocation.EventStreams;
import dev.dispatchkit.runtime.server.WebServerFactory;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.SessionTrackingMode;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running application.
 *
 * <pre>{@code
 * Application.builder().add(new HelloController()).run(args);
 * }</pre>
 */
public final class Application implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Application.class);
    private static final String ATTRIBUTE = Application.class.getName();

    private final Components components = new Components();
    private final Probes probes = new Probes();
    private final EventStreams streams = new EventStreams();
    private final Settings settings;
    private final Thread onExit = new Thread(this::close, "dispatchkit-shutdown");
    private @Nullable EmbeddedServer server;
    private volatile @Nullable ServletContext context;
    private boolean closed;

    private Application(Builder builder, List<String> args, List<Path> folders) {

        components.add(builder.components);
        Map<String, String> defaults = new HashMap<>(builder.defaults);
        components
                .of(DispatcherServletRegistration.class)
                .forEach(registration -> defaults.putIfAbsent(Settings.SERVLET_PATH, registration.path()));
        try {
            settings = new Settings(args, System.getenv(), defaults);
            settings.readFiles(folders);
        } catch (StartupException e) {
            components.close();
            throw e;
        }
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The application that runs in this context. */
    public static Application of(ServletContext context) {
        return (Application)
                requireNonNull(context.getAttribute(ATTRIBUTE), "No dispatchkit application runs in this context");
    }

    public Settings settings() {
        return settings;
    }

    public ServletContext servletContext() {
        return requireNonNull(context, "The application has not started");
    }

    /** The port of the embedded server; -1 in an external container. */
    public int port() {
        return server == null ? -1 : server.port();
    }

    /** The URL of a path below the context path, for a client on this machine. */
    public URI uri(String path) {
        return URI.create(
                requireNonNull(server, "Only an embedded server knows its URL").origin()
                        + servletContext().getContextPath()
                        + (path.startsWith("/") ? "" : "/")
                        + path);
    }

    /** Turns readiness off, refuses new requests, lets those in flight finish, stops the server, and closes the components. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        probes.setReady(false);
        if (server != null) {
            server.stop(streams::endAll);
        }
        components.close();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException e) {
            // The JVM is going down, and this is the hook.
        }
    }

    private List<Initializer> prepare(Builder builder) {
        builder.factories.forEach(factory -> components.add(factory.apply(settings)));
        components.add(Addon.components(settings));
        if (settings.flag(SettingNames.PROBES, false)) {
            components.add(List.of(probes.registration()));
        }
        return components.initializers(settings);
    }

    private void startEmbedded(List<Initializer> initializers) {

        AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
        server = new EmbeddedServer(settings);
        WebServerFactory factory = server.factory(components.atMostOne(WebServerFactory.class));
        try {
            server.start(factory, (classes, servletContext) -> {
                try {
                    initialize(servletContext, initializers);
                } catch (ServletException | RuntimeException e) {
                    failure.set(e);
                    throw e;
                }
            });
        } catch (StartupException e) {
            // Some containers log an initializer's exception, and report only that the context failed.
            Exception cause = failure.get();
            throw cause == null
                    ? e
                    : cause instanceof StartupException known
                            ? known
                            : new StartupException("An initializer failed: " + cause, cause);
        }
        Runtime.getRuntime().addShutdownHook(onExit);
        components.of(ReadyListener.class).forEach(listener -> listener.onReady(port()));
        server.markServing();
        settings.warnOfUnread();
        probes.setReady(true);
        LOG.info(
                "Listening on port {}{}",
                port(),
                servletContext().getContextPath().isEmpty()
                        ? ""
                        : " under " + servletContext().getContextPath());
    }

    private void initialize(ServletContext servletContext, List<Initializer> initializers) throws ServletException {
        context = servletContext;
        settings.readFrom(servletContext);
        servletContext.setAttribute(ATTRIBUTE, this);
        servletContext.setRequestCharacterEncoding("UTF-8");
        servletContext.setSessionTrackingModes(Set.of(SessionTrackingMode.COOKIE));
        servletContext.getSessionCookieConfig().setHttpOnly(true);
        streams.register(servletContext);
        Boundary.register(servletContext, settings.maxBodyBytes());
        for (Initializer initializer : initializers) {
            initializer.onStartup(servletContext);
        }
    }

    /** Gathers an application's components and default settings. */
    public static final class Builder {
        private final List<Object> components = new ArrayList<>();
        private final List<Function<Settings, ? extends Collection<?>>> factories = new ArrayList<>();
        private final Map<String, String> defaults = new HashMap<>();

        private Builder() {}

        /**
         * Adds components. Each one's type or annotation gives its role: a controller, an advice, an interceptor, a
         * strategy of dispatch, a servlet, filter or listener, an {@link Initializer}, a {@link ReadyListener}, or
         * anything {@link AutoCloseable}, which is closed last of all.
         */
        public Builder add(Object... more) {
            components.addAll(List.of(more));
            return this;
        }

        /** Adds components that can be made only once the settings are known. */
        public Builder addUsing(Function<Settings, ? extends Collection<?>> factory) {
            factories.add(factory);
            return this;
        }

        /** A default, which every other source of settings overrides. */
        public Builder setting(String name, Object value) {
            defaults.put(name, String.valueOf(value));
            return this;
        }

        /**
         * Starts the embedded server, and returns once it takes traffic. It runs until it is closed or the JVM is told
         * to stop. A failed start leaves nothing open.
         *
         * @throws StartupException for a mistake in the components or the settings
         */
        public Application run(String... args) {
            Application application = new Application(this, List.of(args), SettingsFiles.folders());
            try {
                application.startEmbedded(application.prepare(this));
                return application;
            } catch (RuntimeException | Error e) {
                application.close();
                throw e;
            }
        }

        /** As {@link #run}, but on a free port of loopback, with no TLS and no delay at the end. Close it after the test. */
        public Application runForTest(String... args) {
            Stream<String> forTest = Stream.of(
                    Settings.PORT + "=0",
                    Settings.ADDRESS + "=127.0.0.1",
                    SettingNames.SSL + "=false",
                    SettingNames.DELAY + "=0");
            return run(Stream.concat(forTest.map(setting -> "--" + setting), Stream.of(args))
                    .toArray(String[]::new));
        }

        void deploy(ServletContext context) throws ServletException {
            Application application = new Application(this, List.of(), List.of());
            application.settings.readFrom(context);
            // Added first, so that it hears of the end last.
            context.addListener(new ServletContextListener() {
                @Override
                public void contextDestroyed(ServletContextEvent event) {
                    application.close();
                }
            });
            try {
                application.initialize(context, application.prepare(this));
                application.probes.setReady(true);
                application.settings.warnOfUnread();
            } catch (ServletException | RuntimeException e) {
                application.close();
                throw e;
            }
        }
    }
}
