package dev.dispatchkit.inspector;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.core.Framework;
import dev.dispatchkit.inspector.core.InspectorFilter;
import dev.dispatchkit.inspector.core.reflect.Proxies;
import dev.dispatchkit.inspector.core.servlet.Container;
import dev.dispatchkit.inspector.core.servlet.ServletMap;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.Dispatches;
import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.inspector.protocol.RequestTrace;
import dev.dispatchkit.inspector.protocol.RequestTraces;
import dev.dispatchkit.inspector.protocol.RouteListing;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import dev.dispatchkit.inspector.protocol.SampleQuery.Depth;
import dev.dispatchkit.inspector.spring.SpringFramework;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRegistration;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EventListener;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.mock.web.MockFilterChain;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockServletConfig;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.filter.DelegatingFilterProxy;
import org.springframework.web.servlet.DispatcherServlet;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * A web application with the inspector in it, and no server. Requests are spring-test mocks, and pass through the same
 * filters as in a container. The class has the methods by which the inspector reads Undertow's deployment.
 */
public final class MockApplication extends MockServletContext {
    public static final String TOKEN = "secret";
    public static final JsonMapper JSON = JsonMapper.builder()
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .enable(
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    /** The response to a marked request, with the trace that the inspector has kept of it. */
    public record Traced(MockHttpServletResponse response, RequestTrace trace) {
        public int status() {
            return response.getStatus();
        }
    }

    private final Map<String, ManagedFilter> filters = new LinkedHashMap<>();
    private final Map<String, ManagedServlet> servlets = new LinkedHashMap<>();
    private final List<FilterMapping> mappings = new ArrayList<>();

    public MockApplication(Framework framework) {
        InspectorFilter.register(this, TOKEN, List.of(framework), () -> "/conformance");
    }

    /** Starts a Spring application, with Spring Security's filter if the application has one. */
    public static MockApplication spring(Class<?> configuration) {
        MockApplication application = new MockApplication(new SpringFramework(() -> true));
        AnnotationConfigWebApplicationContext beans = new AnnotationConfigWebApplicationContext();
        beans.register(configuration);
        application.withServlet("/", new DispatcherServlet(beans));
        if (beans.containsBean("springSecurityFilterChain")) {
            application.withFilter(
                    "springSecurityFilterChain", "/*", new DelegatingFilterProxy("springSecurityFilterChain", beans));
        }
        return application;
    }

    public MockApplication withServlet(String pattern, Servlet servlet) {
        String name = "servlet" + servlets.size();
        servlets.put(name, new ManagedServlet(pattern, servlet));
        try {
            servlet.init(new MockServletConfig(this, name));
        } catch (ServletException e) {
            throw new IllegalStateException(e);
        }
        return this;
    }

    public MockApplication withFilter(String name, String pattern, Filter filter) {
        addFilter(name, filter).addMappingForUrlPatterns(null, true, pattern);
        return this;
    }

    /** Sends a request with no token. Each header is given as {@code Name: value}. */
    public MockHttpServletResponse send(String method, String path, String body, String... headers) {
        MockHttpServletRequest request = new MockHttpServletRequest(this, method, path);
        ServletMap.Target target = new ServletMap(this).find(path).orElseThrow();
        request.setServletPath(target.servletPath());
        request.setPathInfo(target.pathInfo());
        request.setContent(body.getBytes(UTF_8));
        Stream.of(headers).map(line -> line.split(": ", 2)).forEach(header -> request.addHeader(header[0], header[1]));
        Filter[] chain = ServletMap.filters(Container.of(this).filters(), path, target.servlet()).stream()
                .map(Container.FilterMapping::filter)
                .toArray(Filter[]::new);
        MockHttpServletResponse response = new MockHttpServletResponse();
        try {
            new MockFilterChain(servlets.get(target.servlet()).getInstance(), chain).doFilter(request, response);
        } catch (IOException | ServletException e) {
            response.setStatus(500);
        }
        return response;
    }

    /** Sends a request to one of the inspector's paths, with the token. */
    public MockHttpServletResponse ask(String method, String path, String body, String... headers) {
        return send(method, "/conformance" + path, body, withToken(headers));
    }

    public static String[] withToken(String... headers) {
        return Stream.concat(Stream.of(Protocol.TOKEN_HEADER + ": " + TOKEN), Stream.of(headers))
                .toArray(String[]::new);
    }

    private <T> T ask(Class<T> reply, String method, String path, String body) {
        MockHttpServletResponse response = ask(method, path, body, Protocol.VERSION_HEADER + ": 2");
        String json = new String(response.getContentAsByteArray(), UTF_8);
        assertThat(response.getStatus()).as(json).isEqualTo(200);
        return JSON.readValue(json, reply);
    }

    public RouteListing listing() {
        return ask(RouteListing.class, "GET", Protocol.ROUTES_PATH, "");
    }

    public MappingDescriptor mapping(String pattern) {
        return listing().mappings().stream()
                .filter(mapping -> mapping.pattern().equals(pattern))
                .findFirst()
                .orElseThrow();
    }

    public DryRunSetup setUpDryRuns() {
        return ask(DryRunSetup.class, "POST", Protocol.SETUP_PATH, "");
    }

    public DispatchDescriptor lookUp(String method, String target, String... headers) {
        return lookUp(new SampleQuery(Depth.WHY, method, target, List.of(headers)));
    }

    public DispatchDescriptor lookUp(SampleQuery query) {
        return ask(Dispatches.class, "POST", Protocol.ROUTES_PATH, query.toLine())
                .dispatches()
                .get(query.toLine());
    }

    public Map<String, RequestTrace> traces(String ids) {
        return ask(RequestTraces.class, "POST", Protocol.TRACES_PATH, ids).traces();
    }

    /** Sends a dry run. The options are the form of its header, without an id. */
    public Traced dryRun(String method, String path, String options, String... headers) {
        setUpDryRuns();
        String[] marked = Stream.concat(Stream.of(Protocol.DRY_RUN_HEADER + ": id=1&" + options), Stream.of(headers))
                .toArray(String[]::new);
        return new Traced(send(method, path, "", withToken(marked)), traces("1").get("1"));
    }

    @Override
    public FilterRegistration.Dynamic addFilter(String name, Filter filter) {
        filters.put(name, new ManagedFilter(filter));
        return Proxies.of(FilterRegistration.Dynamic.class, (proxy, method, arguments) -> {
            if (method.getName().startsWith("addMappingFor")) {
                String type = method.getName().endsWith("UrlPatterns") ? "URL" : "SERVLET";
                mappings.add(new FilterMapping(name, ((String[]) arguments[2])[0], type, "REQUEST"));
            }
            return method.getName().equals("getName") ? name : null;
        });
    }

    @Override
    public <T extends EventListener> void addListener(T listener) {
        // The inspector's listener only serves log suppression and container logins, which these tests do not use.
    }

    @Override
    public ServletRegistration getServletRegistration(String name) {
        ManagedServlet servlet = servlets.get(name);
        return Proxies.of(ServletRegistration.class, (proxy, method, arguments) -> switch (method.getName()) {
            case "getMappings" -> List.of(servlet.pattern());
            case "getClassName" -> servlet.getInstance().getClass().getName();
            default -> null;
        });
    }

    @Override
    public Map<String, ServletRegistration> getServletRegistrations() {
        Map<String, ServletRegistration> all = new LinkedHashMap<>();
        servlets.keySet().forEach(name -> all.put(name, getServletRegistration(name)));
        return all;
    }

    Deployment getDeployment() {
        return new Deployment();
    }

    /** Plays the deployment and each of its managers. */
    final class Deployment {
        Deployment getDeploymentInfo() {
            return this;
        }

        Deployment getFilters() {
            return this;
        }

        Deployment getServlets() {
            return this;
        }

        Deployment getServletPaths() {
            return this;
        }

        List<FilterMapping> getFilterMappings() {
            return mappings;
        }

        ManagedFilter getManagedFilter(String name) {
            return filters.get(name);
        }

        ManagedServlet getManagedServlet(String name) {
            return servlets.get(name);
        }

        void invalidate() {}
    }

    record FilterMapping(String getFilterName, String getMapping, String getMappingType, String getDispatcher) {}

    record ManagedServlet(String pattern, Servlet getInstance) {
        ManagedServlet getServlet() {
            return this;
        }
    }

    static final class ManagedFilter {
        Filter filter;

        ManagedFilter(Filter filter) {
            this.filter = filter;
        }

        void forceInit() {}
    }
}
