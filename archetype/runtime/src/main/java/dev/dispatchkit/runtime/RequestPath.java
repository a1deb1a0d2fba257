package dev.dispatchkit.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.http.HttpStatus;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.MappingMatch;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * The path that mappings and interceptors match: without context path, servlet path and path parameters, and decoded
 * segment by segment. A trailing slash gives an empty last segment.
 */
public record RequestPath(List<String> segments) {
    /** Throws {@link ResponseStatusException} for a path that is not well formed. */
    public static RequestPath of(HttpServletRequest request) {
        DispatcherType dispatch = request.getDispatcherType();
        Object included =
                dispatch == DispatcherType.INCLUDE ? request.getAttribute(RequestDispatcher.INCLUDE_REQUEST_URI) : null;
        List<String> segments = split(
                included == null ? request.getRequestURI() : included.toString(), dispatch == DispatcherType.REQUEST);
        String prefix = request.getServletContext().getContextPath() + servletPrefix(request, included != null);
        int start = 0;
        for (int slash = prefix.indexOf('/');
                slash >= 0 && start < segments.size();
                slash = prefix.indexOf('/', slash + 1)) {
            // The container takes doubled slashes in the prefix for single ones.
            while (start < segments.size() - 1 && segments.get(start).isEmpty()) {
                start++;
            }
            start++;
        }
        return new RequestPath(
                Collections.unmodifiableList(start == 0 ? segments : segments.subList(start, segments.size())));
    }

    /** The decoded values of a path parameter, as in {@code ;name=a,b}, from every segment in turn. */
    public static List<String> parameters(HttpServletRequest request, String name) {
        return Stream.of(request.getRequestURI().split("/"))
                .flatMap(segment -> Stream.of(segment.split(";")).skip(1))
                .map(parameter -> parameter.split("=", 2))
                .filter(pair -> decode(pair[0]).equals(name))
                .flatMap(pair -> Stream.of(pair.length == 1 ? new String[] {""} : pair[1].split(",")))
                .map(RequestPath::decode)
                .toList();
    }

    private static String servletPrefix(HttpServletRequest request, boolean included) {
        if (included) {
            return request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO) == null
                    ? ""
                    : String.valueOf(request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH));
        }
        HttpServletMapping mapping = request.getHttpServletMapping();
        return mapping != null && mapping.getMappingMatch() == MappingMatch.PATH ? request.getServletPath() : "";
    }

    /** A client's dot segments are refused: filters are chosen by the resolved path, and must see what handlers see. */
    private static List<String> split(String uri, boolean fromClient) {
        List<String> segments = new ArrayList<>();
        for (int start = uri.indexOf('/') + 1; start > 0; ) {
            int end = uri.indexOf('/', start);
            String segment = decode(end < 0 ? uri.substring(start) : uri.substring(start, end));
            if (!segment.equals(".") && !segment.equals("..")) {
                segments.add(segment);
            } else if (fromClient) {
                throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "The path has a . or .. segment.");
            } else if (segment.equals("..") && !segments.isEmpty()) {
                segments.remove(segments.size() - 1);
            }
            start = end + 1;
        }
        return segments;
    }

    private static String decode(String raw) {
        int parameters = raw.indexOf(';');
        String value = parameters < 0 ? raw : raw.substring(0, parameters);
        try {
            return value.indexOf('%') < 0 ? value : URLDecoder.decode(value.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "The path has a broken percent escape.", e);
        }
    }

    @Override
    public String toString() {
        return segments.isEmpty() ? "" : "/" + String.join("/", segments);
    }
}
