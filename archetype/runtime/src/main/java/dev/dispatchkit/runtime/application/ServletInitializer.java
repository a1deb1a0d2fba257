package dev.dispatchkit.runtime.application;

import dev.dispatchkit.runtime.StartupException;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Registers a servlet. With no URL pattern, it is mapped to {@code /NAME/*}. */
public final class ServletInitializer extends Registration<ServletInitializer> {
    private final Servlet servlet;
    private final List<String> patterns;
    private int loadOnStartup = -1;
    private @Nullable MultipartConfigElement multipart;

    public ServletInitializer(Servlet servlet, String... urlPatterns) {
        super(servlet);
        this.servlet = servlet;
        patterns = List.of(urlPatterns);
    }

    /** From 0 up, the servlet is initialised at the start, the lowest first; otherwise on its first request. */
    public ServletInitializer loadOnStartup(int value) {
        loadOnStartup = value;
        return this;
    }

    /** Without this, the servlet takes no uploads. */
    public ServletInitializer multipart(MultipartConfigElement settings) {
        multipart = settings;
        return this;
    }

    @Override
    ServletInitializer self() {
        return this;
    }

    @Override
    void register(ServletContext context) {
        String name = freeName("servlet", context.getServletRegistrations().keySet());
        ServletRegistration.Dynamic registration = context.addServlet(name, servlet);
        Set<String> clashes =
                registration.addMapping(checked(patterns.isEmpty() ? List.of("/" + name + "/*") : patterns, name));
        if (!clashes.isEmpty()) {
            throw new StartupException("The servlet '" + name + "' is mapped to " + String.join(", ", clashes)
                    + ", which another servlet already has");
        }
        registration.setInitParameters(parameters);
        registration.setLoadOnStartup(loadOnStartup);
        registration.setAsyncSupported(true);
        if (multipart != null) {
            registration.setMultipartConfig(multipart);
        }
    }
}
