package dev.dispatchkit.inspector.spring.instrument;

import dev.dispatchkit.inspector.core.servlet.ServletMap;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import jakarta.servlet.ServletContext;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Finds a servlet path of a WAR's DispatcherServlet, below which the fixture can be. */
public final class DispatcherPath {
    /** It is added where that servlet has only extensions or exact paths. */
    private static final String OWN_PATH = "/dispatchkit";

    private DispatcherPath() {}

    /** Once the application has registered its servlets. Empty if none of them is such a one. */
    public static Optional<String> in(ServletContext context) {
        Map<String, String> dispatchers = new TreeMap<>(new ServletMap(context).servletByPattern());
        dispatchers
                .values()
                .removeIf(
                        name -> !Servlets.isOfType(context, name, "org.springframework.web.servlet.DispatcherServlet"));
        if (dispatchers.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(dispatchers.keySet().stream()
                .filter(pattern -> pattern.equals("/") || pattern.endsWith("/*"))
                .map(ServletMap::prefix)
                .findFirst()
                .orElseGet(() -> {
                    String servlet = dispatchers.values().iterator().next();
                    context.getServletRegistration(servlet).addMapping(OWN_PATH + "/*");
                    context.setAttribute(Servlets.OWN_MAPPING, OWN_PATH + "/*");
                    return OWN_PATH;
                }));
    }
}
