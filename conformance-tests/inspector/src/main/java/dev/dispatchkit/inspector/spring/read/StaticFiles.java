package dev.dispatchkit.inspector.spring.read;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import dev.dispatchkit.inspector.core.servlet.StaticFileFinder;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.web.context.support.ServletContextResource;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.resource.DefaultServletHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** Finds out which files a handler of static resources can serve. */
public final class StaticFiles {
    private StaticFiles() {}

    static boolean isOne(Object handler) {
        return handler instanceof ResourceHttpRequestHandler || handler instanceof DefaultServletHttpRequestHandler;
    }

    static boolean has(Object handler, HttpServletRequest request) {
        if (handler instanceof ResourceHttpRequestHandler) {
            return new Reflected(handler).call("getResource", request).isPresent();
        }
        return Servlets.hasFile(
                request.getServletContext(), request.getServletPath() + requireNonNullElse(request.getPathInfo(), ""));
    }

    /**
     * Returns whether the handler would answer with a plain 404. The container's default servlet does so only for GET
     * and HEAD.
     */
    public static boolean lacks(Object handler, HttpServletRequest request) {
        return (handler instanceof ResourceHttpRequestHandler
                        || (isOne(handler) && List.of("GET", "HEAD").contains(request.getMethod())))
                && !has(handler, request);
    }

    /**
     * Returns a few files from each of the handler's locations. A folder on disk is not named, because its path differs
     * between machines.
     */
    static Map<String, List<String>> some(Object handler) {
        if (!(handler instanceof ResourceHttpRequestHandler files)) {
            return Map.of(
                    "/",
                    StaticFileFinder.filesIn(
                            new Reflected(handler).field("servletContext").as(ServletContext.class), "/"));
        }
        Map<String, List<String>> found = new TreeMap<>();
        for (Resource location : files.getLocations()) {
            try {
                if (location instanceof ServletContextResource root) {
                    found.put(
                            root.getPath(),
                            StaticFileFinder.filesIn(
                                    root.getServletContext(), root.getPath().replaceFirst("/?$", "/")));
                } else {
                    found.merge(
                            location instanceof ClassPathResource packed
                                    ? "classpath:/" + packed.getPath()
                                    : StaticFileFinder.ON_DISK,
                            StaticFileFinder.filesIn(location.getURL()),
                            (first, later) -> first.isEmpty() ? later : first);
                }
            } catch (IOException e) {
                // The location does not exist.
            }
        }
        return found;
    }

    /** Returns the longest prefix of the request's path that names an existing folder of the handler. */
    static String folder(Object handler, HttpServletRequest request) {
        String path = request.getServletPath() + requireNonNullElse(request.getPathInfo(), "");
        String within = handler instanceof ResourceHttpRequestHandler
                ? "/" + request.getAttribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE)
                : path;
        if (!path.endsWith(within)) {
            return "";
        }
        int end = within.lastIndexOf('/');
        while (end > 0 && !hasFolder(handler, request, within.substring(1, end + 1))) {
            end = within.lastIndexOf('/', end - 1);
        }
        return path.substring(0, path.length() - within.length() + end + 1);
    }

    static boolean hasFolder(Object handler, HttpServletRequest request, String folder) {
        if (!(handler instanceof ResourceHttpRequestHandler files)) {
            return Servlets.hasFile(request.getServletContext(), "/" + folder);
        }
        return files.getLocations().stream().anyMatch(location -> {
            try {
                return location.createRelative(folder).exists();
            } catch (IOException | IllegalArgumentException e) {
                return false;
            }
        });
    }
}
