package dev.dispatchkit.inspector.core.servlet;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Recognises and marks the requests that are meant for the fixture. Other requests are left alone. */
public final class FixtureRequests implements ServletRequestListener, Filter {

    /** The attribute holds a latch that opens once the request has left every filter. */
    private static final String ATTRIBUTE = FixtureRequests.class.getName();

    private static final String KEPT_HEADER = ATTRIBUTE + ".header";

    /** Spring's ETag filter ignores the response if the request has this attribute. */
    private static final String NO_ETAG = "org.springframework.web.filter.ShallowEtagHeaderFilter.STREAMING";

    /**
     * Matches the routes for which the rules expect the ETag filter to be on. The half-written route needs it too,
     * because a disabled filter does not pass on the reset of the response.
     */
    private static final Pattern TAGGED = Pattern.compile(
            "(?s).*(/conformance/(conditional/filtered|wing/filters/etag/|wing/uses/tagged/).*|/half-written)");

    private final Supplier<String> root;
    private final Runnable arrival;

    private FixtureRequests(Supplier<String> root, Runnable arrival) {
        this.root = root;
        this.arrival = arrival;
    }

    /**
     * Registers the listener and the filter. Call this before any filter of the application is registered.
     *
     * @param root supplies the fixture's path below the context path; it is not called until the first request
     * @param arrival runs at the start of each request for the fixture
     */
    public static void register(ServletContext context, Supplier<String> root, Runnable arrival) {
        FixtureRequests requests = new FixtureRequests(root, arrival);
        context.addListener(requests);
        FilterRegistration.Dynamic filter = context.addFilter(Servlets.NAMES + "visits", requests);
        filter.addMappingForUrlPatterns(EnumSet.of(DispatcherType.REQUEST, DispatcherType.ERROR), false, "/*");
        filter.setAsyncSupported(true);
    }

    /** Returns whether the request was sent to the fixture, even if it has been forwarded since. */
    public static boolean isOne(ServletRequest request) {
        return request.getAttribute(ATTRIBUTE) != null;
    }

    /** Marks the request as one for the fixture. */
    public static void mark(ServletRequest request) {
        request.setAttribute(ATTRIBUTE, new CountDownLatch(1));
    }

    /** Saves a header so that it is set again for the error page. Undertow drops all headers when a filter throws. */
    public static void keep(ServletRequest request, String header, String value) {
        request.setAttribute(KEPT_HEADER, Map.entry(header, value));
    }

    /** Returns a latch that opens once the request's first dispatch has left every filter. */
    public static CountDownLatch end(ServletRequest request) {
        return request.getAttribute(ATTRIBUTE) instanceof CountDownLatch end ? end : new CountDownLatch(0);
    }

    @Override
    public void requestInitialized(ServletRequestEvent event) {
        SuiteTraffic.FIXTURE.set(recognise((HttpServletRequest) event.getServletRequest()));
    }

    private boolean recognise(HttpServletRequest request) {
        String below = root.get() + "/";
        String uri = String.valueOf(request.getRequestURI());
        if (!isOne(request)
                && (uri.startsWith(request.getContextPath() + below)
                        || String.valueOf(request.getServletPath())
                                .concat(String.valueOf(request.getPathInfo()))
                                .startsWith(below))) {
            mark(request);
            if (!TAGGED.matcher(uri).matches()) {
                request.setAttribute(NO_ETAG, true);
            }
        }
        return isOne(request);
    }

    @Override
    public void requestDestroyed(ServletRequestEvent event) {
        SuiteTraffic.FIXTURE.set(false);
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (request.getAttribute(KEPT_HEADER) instanceof Map.Entry<?, ?> header) {
            ((HttpServletResponse) response)
                    .setHeader(header.getKey().toString(), header.getValue().toString());
        }
        if (request.getDispatcherType() == DispatcherType.ERROR || !recognise((HttpServletRequest) request)) {
            chain.doFilter(request, response);
            return;
        }
        CountDownLatch end = end(request);
        try {
            arrival.run();
            chain.doFilter(request, response);
        } finally {
            end.countDown();
        }
    }
}
