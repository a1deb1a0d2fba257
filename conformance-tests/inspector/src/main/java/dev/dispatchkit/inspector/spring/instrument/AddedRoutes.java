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
 * The fixture within an application. Its controllers are beans of a context of their own, so that nothing in the application
 * can find, count, proxy or document them. They are put before the application's DispatcherServlet's own strategies when the
 * first request for them comes, and there they act on such requests alone.
 */
public final class AddedRoutes {
    /** The routes that are added. */
    public interface Fixture {
        /**
         * Registers its controllers, its one view resolver and the like.
         *
         * @param applications the mapping for the application's controllers
         */
        void register(
                GenericWebApplicationContext own,
                WebApplicationContext application,
                RequestMappingHandlerMapping applications);

        /** They show how the application's error page is dispatched to, whatever its path. */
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
     * Before any filter of the application is registered.
     *
     * @param root the fixture's path below the context path, which need be known only once requests come
     */
    public static void expect(ServletContext container, Supplier<String> root, Fixture fixture) {
        FixtureRequests.register(container, root, new AddedRoutes(container, root, fixture)::installOnce);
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

    /** In a container that cannot be looked into, it is Boot's bean. */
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

    /** Whether the dispatcher on this thread serves a request for the fixture. */
    static boolean isServed() {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                && FixtureRequests.isOne(current.getRequest());
    }
}
