package dev.dispatchkit.inspector.runtime;

import dev.dispatchkit.inspector.core.InspectorFilter;
import dev.dispatchkit.runtime.HandlerInterceptor;
import dev.dispatchkit.runtime.annotation.Order;
import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.runtime.application.Initializer;
import dev.dispatchkit.runtime.application.Settings;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;

/**
 * Adds the inspector to an application on the runtime. A plain initializer runs before every registration, so the
 * inspector's filters come first.
 */
@Order(Integer.MIN_VALUE)
public record RoutesWiring(String name, String root, Settings settings) implements Initializer, HandlerInterceptor {
    @Override
    public void onStartup(ServletContext context) {
        InspectorFilter.register(
                context,
                settings.get(InspectorFilter.SETTING).orElse(""),
                List.of(new RuntimeFramework(name, () -> Application.of(context).port() >= 0)),
                () -> root);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        return RuntimeInstrumenter.guard(request, response, handler);
    }
}
