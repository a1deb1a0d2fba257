package dev.dispatchkit.inspector.core.servlet;

import jakarta.servlet.ServletContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the servlet and the filters for a path, by the Servlet specification's rules for URL patterns. */
public final class ServletMap {
    /** The servlet for a path, with the path split into servlet path and path info. */
    public record Target(
            String servlet,
            String pattern,
            String servletPath,
            @Nullable String pathInfo) {}

    private final Map<String, String> servletByPattern = new TreeMap<>();

    public ServletMap(ServletContext context) {
        context.getServletRegistrations()
                .forEach((name, servlet) ->
                        servlet.getMappings().forEach(pattern -> servletByPattern.put(pattern, name)));
    }

    public Map<String, String> servletByPattern() {
        return servletByPattern;
    }

    public boolean isExactOnly(String servlet) {
        return servletByPattern.entrySet().stream()
                .noneMatch(entry ->
                        entry.getValue().equals(servlet) && entry.getKey().matches("/|.*\\*.*"));
    }

    /** Finds the servlet for a decoded path below the context path. */
    public Optional<Target> find(String path) {
        if (path.equals("/") && servletByPattern.containsKey("")) {
            return target("", "", "/");
        }
        if (!path.equals("/") && !path.endsWith("/*") && servletByPattern.containsKey(path)) {
            return target(path, path, null);
        }
        for (int end = path.length(); end >= 0; end = path.lastIndexOf('/', end - 1)) {
            String prefix = path.substring(0, end);
            if (servletByPattern.containsKey(prefix + "/*")) {
                return target(prefix + "/*", prefix, end == path.length() ? null : path.substring(end));
            }
        }
        return target(extension(path), path, null).or(() -> target("/", path, null));
    }

    /** Returns the name of the servlet for this path, or an empty string. */
    public String servletAt(String path) {
        return find(path).map(Target::servlet).orElse("");
    }

    /**
     * Returns the filter chain for a path: first the filters mapped by URL pattern, then those mapped by servlet name.
     * Each filter appears once.
     */
    public static List<Container.FilterMapping> filters(
            List<Container.FilterMapping> all, String path, String servlet) {
        Map<String, Container.FilterMapping> chain = new LinkedHashMap<>();
        for (Container.FilterMapping mapping : all) {
            if (mapping.onRequest() && mapping.patterns().stream().anyMatch(pattern -> matches(pattern, path))) {
                chain.putIfAbsent(mapping.name(), mapping);
            }
        }
        for (Container.FilterMapping mapping : all) {
            if (mapping.onRequest()
                    && (mapping.servlets().contains(servlet)
                            || mapping.servlets().contains("*"))) {
                chain.putIfAbsent(mapping.name(), mapping);
            }
        }
        return List.copyOf(chain.values());
    }

    /** Returns the servlet path of a pattern, such as {@code /api} for {@code /api/*}. */
    public static String prefix(String pattern) {
        return pattern.endsWith("/*") ? pattern.substring(0, pattern.length() - 2) : "";
    }

    private static boolean matches(String pattern, String path) {
        if (pattern.endsWith("/*")) {
            return (path + "/").startsWith(prefix(pattern) + "/");
        }
        return pattern.equals(path) || pattern.equals(extension(path)) || (pattern.isEmpty() && path.equals("/"));
    }

    private static String extension(String path) {
        int dot = path.lastIndexOf('.');
        return dot > path.lastIndexOf('/') ? "*" + path.substring(dot) : "*";
    }

    private Optional<Target> target(String pattern, String servletPath, @Nullable String pathInfo) {
        return Optional.ofNullable(servletByPattern.get(pattern))
                .map(servlet -> new Target(servlet, pattern, servletPath, pathInfo));
    }
}
