package dev.dispatchkit.inspector.core.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.reflect.Names;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServletRequest;
import java.net.MalformedURLException;

/** Small questions to a servlet context and its requests. */
public final class Servlets {
    /** How the names of the fixture's filters and servlets begin. */
    public static final String NAMES = "conformance-";

    /** An attribute of the context: a URL pattern that was given to the application's dispatcher for the fixture's sake. */
    public static final String OWN_MAPPING = "conformance.mapping";

    private static final String CONTAINERS =
            "(org\\.apache\\.(catalina|jasper)|org\\.eclipse\\.jetty|io\\.undertow)\\..*";

    private Servlets() {}

    /** Whether the servlet is of this type. It is not made for the answer. */
    public static boolean isOfType(ServletContext context, String servlet, String type) {
        String name = context.getServletRegistration(servlet).getClassName();
        try {
            return name != null && Names.extend(Class.forName(name, false, Servlets.class.getClassLoader()), type);
        } catch (ClassNotFoundException | LinkageError e) {
            return false;
        }
    }

    /** Whether the container's default servlet has something at this path. */
    public static boolean hasFile(ServletContext context, String path) {
        try {
            return context.getResource(path) != null;
        } catch (MalformedURLException | IllegalArgumentException e) {
            return false;
        }
    }

    public static boolean isForErrorPage(HttpServletRequest request) {
        return request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) != null;
    }

    /** Below the context path, as the container resolved it. */
    public static String pathOf(HttpServletRequest request) {
        return request.getServletPath() + requireNonNullElse(request.getPathInfo(), "");
    }

    /** Whether it is the container's servlet for static files, and changes none. */
    public static boolean servesFiles(ServletRegistration servlet) {
        return String.valueOf(servlet.getClassName()).matches(CONTAINERS + "\\.DefaultServlet|.*\\$Default404Servlet")
                && !"false".equalsIgnoreCase(servlet.getInitParameter("readonly"));
    }

    /** Whether it is the container's servlet for JSP. */
    public static boolean servesPages(ServletRegistration servlet) {
        return String.valueOf(servlet.getClassName()).matches(CONTAINERS + "\\.(Jetty)?JspServlet");
    }
}
