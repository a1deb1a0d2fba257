package dev.dispatchkit.inspector.spring.read;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.reflect.Peek;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.resource.DefaultServletHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** Whether a handler of static files has the file that a request names. */
public final class StaticFiles {
    private StaticFiles() {}

    static boolean isOne(Object handler) {
        return handler instanceof ResourceHttpRequestHandler || handler instanceof DefaultServletHttpRequestHandler;
    }

    static boolean has(Object handler, HttpServletRequest request) {
        if (handler instanceof ResourceHttpRequestHandler) {
            return new Peek(handler).call("getResource", request).isPresent();
        }
        return Servlets.hasFile(
                request.getServletContext(), request.getServletPath() + requireNonNullElse(request.getPathInfo(), ""));
    }

    /** Whether it would answer this request with a plain 404. The container's servlet has its own ideas of other methods. */
    public static boolean lacks(Object handler, HttpServletRequest request) {
        return (handler instanceof ResourceHttpRequestHandler
                        || (isOne(handler) && List.of("GET", "HEAD").contains(request.getMethod())))
                && !has(handler, request);
    }

    /** The longest start of the request's path that names a folder of the handler's. */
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

    private static boolean hasFolder(Object handler, HttpServletRequest request, String folder) {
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
