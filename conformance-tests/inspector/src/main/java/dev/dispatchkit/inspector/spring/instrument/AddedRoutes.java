package dev.dispatchkit.inspector.spring.instrument;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.servlet.Container;
import dev.dispatchkit.inspector.core.servlet.FixtureRequests;
import dev.dispatchkit.inspector.core.servlet.ServletMap;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.context.support.WebApplicationContextUtils;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ViewResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Adds the fixture's routes to an application. The fixture's controllers are beans in a separate context, so that the
 * application cannot find, count, proxy or document them. When the first request for the fixture arrives, its mapping,
 * adapters and view resolver are put in front of the DispatcherServlet's own. They act only on requests for the
 * fixture.
 */
public final class AddedRoutes {
    /** Supplies the routes that are added. */
    public interface Fixture {
        /**
         * Registers the fixture's controllers, its single view resolver and its other beans.
         *
         * @param applications the mapping for the application's controllers
         */
        void register(
                GenericWebApplicationContext own,
                WebApplicationContext application,
                RequestMappingHandlerMapping applications);

        /** Returns the interceptors that record the dispatch to the application's error page, whatever its path is. */
        List<HandlerInterceptor> onErrorPage();
    }

    private final ServletContext container;
    private final Supplier<String> root;
    private final Fixture fixture;
    private volatile boolean installed;

    private AddedRoutes(ServletContext container, Supplier<String> root, Fixture fixture) {
        this.container = container;
        this.root = root;
        this.fixture = fixture;
    }

    /**
     * Prepares to add the fixture on its first request. Call this before any filter of the application is registered.
     *
     * @param root supplies the fixture's path below the context path; it is not called until the first request
     */
    public static void expect(ServletContext container, Supplier<String> root, Fixture fixture) {
        FixtureRequests.register(container, root, new AddedRoutes(container, root, fixture)::installOnce);
        ErrorPageReporter.register(container);
    }

    private void installOnce() {
        if (!installed) {
            synchronized (this) {
                if (!installed) {
                    dispatcher().ifPresent(this::install);
                    installed = true;
                }
            }
        }
    }

    /**
     * Finds the DispatcherServlet. In a container that the inspector cannot read, this falls back to Spring Boot's
     * bean.
     */
    private Optional<DispatcherServlet> dispatcher() {
        String name = new ServletMap(container).servletAt(root.get() + "/about");
        if (name.isEmpty() || !Servlets.isOfType(container, name, DispatcherServlet.class.getName())) {
            return Optional.empty();
        }
        return Optional.of(Container.find(container)
                .map(known -> (DispatcherServlet) known.servlet(name))
                .orElseGet(() -> WebApplicationContextUtils.getRequiredWebApplicationContext(container)
                        .getBean(DispatcherServlet.class)));
    }

    private void install(DispatcherServlet servlet) {
        WebApplicationContext application = requireNonNull(servlet.getWebApplicationContext());
        AddedMapping mapping = new AddedMapping(servlet, fixture.onErrorPage());
        GenericWebApplicationContext own = new GenericWebApplicationContext(container);
        own.setClassLoader(AddedRoutes.class.getClassLoader());
        own.setEnvironment((ConfigurableEnvironment) application.getEnvironment());

        own.registerBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class, mapping::annotated);
        fixture.register(own, application, mapping.applications());
        own.refresh();
        mapping.fill(own);

        FixtureHandlerAdapter adapter = FixtureHandlerAdapter.create(servlet, own);
        AddedAdvice.install(servlet, own, adapter);
        ApplicationOnly.confine(servlet);
        TelemetryExclusion.install(application);
        prepend(servlet, "viewResolvers", List.of(new AddedViews(own, own.getBean(ViewResolver.class))));
        synchronized (servlet) {
            prepend(servlet, "handlerAdapters", adapter.withOthers());
        }
        prepend(servlet, "handlerMappings", List.of(mapping));
    }

    private static void prepend(DispatcherServlet servlet, String strategies, List<?> first) {
        List<@Nullable Object> all = new ArrayList<>(first);
        new Reflected(servlet).field(strategies).items().forEach(one -> all.add(one.value()));
        new Reflected(servlet).set(strategies, all);
    }

    /** Returns whether the current thread is serving a request for the fixture. */
    static boolean isServed() {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                && FixtureRequests.isOne(current.getRequest());
    }
}
