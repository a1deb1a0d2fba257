package ${package};

import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import java.util.List;

/**
 * The fixture on your framework: fill in each method with its ordinary features. The helpers are in
 * dev.dispatchkit.fixture.common.
 */
public final class Framework implements ServletContextListener {
    static final String NAME = "${artifactId}";

    /** Take out what the framework lacks. */
    static final List<String> FEATURES = List.of(
            "path-routes", "method-routes", "regex-routes", "media-routes", "several-controllers",
            "unknown-paths", "wrong-methods", "wrong-types",
            "conditional-entity", "conditional-check",
            "interceptors",
            "advice", "exception-handlers");

    @Override
    public void contextInitialized(ServletContextEvent event) {
        Core.ROUTES.forEach(this::map);
        Core.INTERCEPTORS.forEach(this::intercept);
        Core.EXCEPTION_HANDLERS.forEach(this::handle);
        // Then register the framework: event.getServletContext().addServlet("framework", servlet).addMapping("/*");
    }

    private void map(Core.Route route) {
        // Map its method and path to a handler that does what route.does() says.
        // PlainAnswer.write(response, route.handler(), "id", id) gives the standard response.
    }

    private void intercept(Core.Interceptor interceptor) {
        // Add a hook with its order for /conformance/interceptors/**. Before the handler, it goes on only if
        // interceptor.pre(request, response) is true. After the handler, it calls interceptor.post(request).
    }

    private void handle(Core.ExceptionHandler handler) {
        // Have handler.type() answered with status 409, and
        // PlainAnswer.write(response, handler.name(), "exception", exception.getMessage()).
    }
}
