package dev.dispatchkit.inspector.core.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.reflect.Names;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServletRequest;
import java.net.MalformedURLException;

/** Helper methods for a servlet context and its requests. */
public final class Servlets {
    /** The prefix of the names of the fixture's filters and servlets. */
    public static final String NAMES = "conformance-";

    /**
     * The context attribute that holds the URL pattern which was added to the application's dispatcher for the fixture.
     */
    public static final String OWN_MAPPING = "conformance.mapping";

    private static final String CONTAINERS =
            "(org\\.apache\\.(catalina|jasper)|org\\.eclipse\\.jetty|io\\.undertow)\\..*";

    private Servlets() {}

    /** Returns whether the servlet is of this type, without instantiating it. */
    public static boolean isOfType(ServletContext context, String servlet, String type) {
        String name = context.getServletRegistration(servlet).getClassName();
        try {
            return name != null && Names.extend(Class.forName(name, false, Servlets.class.getClassLoader()), type);
        } catch (ClassNotFoundException | LinkageError e) {
            return false;
        }
    }

    /** Returns whether the web root has a file or folder at this path. */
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

    /** Returns the path below the context path, as the container resolved it. */
    public static String pathOf(HttpServletRequest request) {
        return request.getServletPath() + requireNonNullElse(request.getPathInfo(), "");
    }

    /** Returns whether this is the container's servlet for static files, in read-only mode. */
    public static boolean servesFiles(ServletRegistration servlet) {
        return String.valueOf(servlet.getClassName()).matches(CONTAINERS + "\\.DefaultServlet|.*\\$Default404Servlet")
                && !"false".equalsIgnoreCase(servlet.getInitParameter("readonly"));
    }

    /** Returns whether this is the container's JSP servlet. */
    public static boolean servesPages(ServletRegistration servlet) {
        return String.valueOf(servlet.getClassName()).matches(CONTAINERS + "\\.(Jetty)?JspServlet");
    }
}
