package dev.dispatchkit.inspector.core.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.reflect.Proxies;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.MappingMatch;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request that is only passed to the framework's look-ups, and is never served. It comes from an anonymous caller at
 * an address that is reserved for documentation.
 */
public final class SampleRequest extends HttpServletRequestWrapper {

    private static final HttpServletRequest BLANK = Proxies.of(HttpServletRequest.class);
    private static final String ANONYMOUS = "192.0.2.1";

    private final ServletContext context;
    private final String method;
    private final String rawPath;
    private final @Nullable String query;
    private final String path;
    private final Optional<ServletMap.Target> target;
    private final Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, String[]> parameters = new LinkedHashMap<>();
    private final Map<String, Object> attributes = new HashMap<>();
    private @Nullable HttpSession session;

    /** @param pathAndQuery the encoded path below the context path, with any query */
    public SampleRequest(
            String method, String pathAndQuery, List<String> headerLines, ServletContext context, ServletMap servlets) {
        super(BLANK);
        this.context = context;
        this.method = method;
        String[] parts = pathAndQuery.split("\\?", 2);
        rawPath = parts[0];
        query = parts.length > 1 ? parts[1] : null;
        String plain = rawPath.indexOf(';') < 0 ? rawPath : rawPath.replaceAll(";[^/]*", "");
        path = URLDecoder.decode(plain.replace("+", "%2B"), UTF_8);
        target = servlets.find(path);
        for (String line : headerLines) {
            String[] header = line.split(":", 2);
            headers.computeIfAbsent(header[0], name -> new ArrayList<>()).add(header[header.length - 1].strip());
        }
        for (String pair : query == null ? new String[0] : query.split("&", -1)) {
            String[] sides = pair.split("=", 2);
            parameters.merge(
                    URLDecoder.decode(sides[0], UTF_8),
                    new String[] {sides.length > 1 ? URLDecoder.decode(sides[1], UTF_8) : ""},
                    (old, more) ->
                            Stream.concat(Stream.of(old), Stream.of(more)).toArray(String[]::new));
        }
    }

    public String path() {
        return path;
    }

    public Optional<ServletMap.Target> target() {
        return target;
    }

    @Override
    public String getMethod() {
        return method;
    }

    @Override
    public String getRequestURI() {
        return getContextPath() + rawPath;
    }

    @Override
    public StringBuffer getRequestURL() {
        return new StringBuffer("http://localhost" + getRequestURI());
    }

    @Override
    public String getContextPath() {
        return context.getContextPath();
    }

    @Override
    public String getServletPath() {
        return target.map(ServletMap.Target::servletPath).orElse(path);
    }

    @Override
    public @Nullable String getPathInfo() {
        return target.map(ServletMap.Target::pathInfo).orElse(null);
    }

    @Override
    public HttpServletMapping getHttpServletMapping() {
        String pattern = target.map(ServletMap.Target::pattern).orElse("/");
        return Proxies.of(HttpServletMapping.class, (proxy, asked, arguments) -> switch (asked.getName()) {
            case "getPattern" -> pattern;
            case "getServletName" -> target.map(ServletMap.Target::servlet).orElse("");
            case "getMappingMatch" -> kindOf(pattern);
            default -> "";
        });
    }

    private static MappingMatch kindOf(String pattern) {
        if (pattern.length() < 2) {
            return pattern.isEmpty() ? MappingMatch.CONTEXT_ROOT : MappingMatch.DEFAULT;
        }
        return pattern.endsWith("/*")
                ? MappingMatch.PATH
                : pattern.startsWith("*.") ? MappingMatch.EXTENSION : MappingMatch.EXACT;
    }

    @Override
    public @Nullable String getQueryString() {
        return query;
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = parameters.get(name);
        return values == null ? null : values[0];
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        return parameters.get(name);
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        return parameters;
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(parameters.keySet());
    }

    @Override
    public @Nullable String getHeader(String name) {
        List<String> values = headers.get(name);
        return values == null ? null : values.get(0);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        return Collections.enumeration(headers.getOrDefault(name, List.of()));
    }

    @Override
    public Enumeration<String> getHeaderNames() {
        return Collections.enumeration(headers.keySet());
    }

    @Override
    public int getIntHeader(String name) {
        return Integer.parseInt(requireNonNullElse(getHeader(name), "-1"));
    }

    @Override
    public @Nullable String getContentType() {
        return getHeader("Content-Type");
    }

    @Override
    public @Nullable Object getAttribute(String name) {
        return attributes.get(name);
    }

    @Override
    public Enumeration<String> getAttributeNames() {
        return Collections.enumeration(List.copyOf(attributes.keySet()));
    }

    @Override
    public void setAttribute(String name, @Nullable Object value) {
        attributes.compute(name, (key, old) -> value);
    }

    @Override
    public void removeAttribute(String name) {
        attributes.remove(name);
    }

    @Override
    public HttpSession getSession() {
        if (session == null) {
            session = Proxies.session();
        }
        return session;
    }

    @Override
    public @Nullable HttpSession getSession(boolean create) {
        return create ? getSession() : session;
    }

    @Override
    public ServletContext getServletContext() {
        return context;
    }

    @Override
    public DispatcherType getDispatcherType() {
        return DispatcherType.REQUEST;
    }

    @Override
    public String getScheme() {
        return "http";
    }

    @Override
    public String getServerName() {
        return "localhost";
    }

    @Override
    public int getServerPort() {
        return 80;
    }

    @Override
    public String getRemoteAddr() {
        return ANONYMOUS;
    }

    @Override
    public String getRemoteHost() {
        return ANONYMOUS;
    }

    @Override
    public Locale getLocale() {
        return Locale.ROOT;
    }
}
