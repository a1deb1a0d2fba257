package dev.dispatchkit.inspector.spring.instrument;

import dev.dispatchkit.inspector.core.servlet.ServletMap;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import jakarta.servlet.ServletContext;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Finds a servlet path of a WAR's DispatcherServlet under which the fixture can be served. */
public final class DispatcherPath {
    /** This path is added if the servlet is mapped only to extensions or exact paths. */
    private static final String OWN_PATH = "/dispatchkit";

    private DispatcherPath() {}

    /** Returns empty if there is no DispatcherServlet. Call this after the application has registered its servlets. */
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
