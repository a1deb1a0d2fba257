package dev.dispatchkit.inspector.core.dryrun;

import dev.dispatchkit.inspector.core.servlet.Launch;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import dev.dispatchkit.inspector.core.servlet.SuiteTraffic;
import dev.dispatchkit.inspector.core.servlet.WarDescriptor;
import dev.dispatchkit.inspector.protocol.DryRunOptions;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.inspector.protocol.RequestTrace;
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
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The first filter of every dispatch. It recognises the requests that the suite has marked, and keeps the trace of each
 * until the suite fetches it.
 */
public final class TracingFilter implements Filter, ServletRequestListener {
    private static final int MAX_KEPT = 5000;
    private static final Pattern INFRASTRUCTURE =
            Pattern.compile("(org\\.apache|org\\.eclipse|io\\.undertow|java|dev\\.dispatchkit\\.inspector)\\..*");

    private final Predicate<HttpServletRequest> hasToken;
    private final Consumer<ServletContext> installStubs;
    private final Map<String, Kept> kept = new LinkedHashMap<>();
    private volatile boolean ready;

    /** @param session a session that the dry run itself has opened, which is invalidated afterwards */
    private record Kept(TracedRequest traced, AtomicReference<@Nullable HttpSession> session) {}

    /** @param installStubs installs every handler stub, and throws if it cannot */
    public TracingFilter(Predicate<HttpServletRequest> hasToken, Consumer<ServletContext> installStubs) {
        this.hasToken = hasToken;
        this.installStubs = installStubs;
    }

    public void register(ServletContext context) {
        FilterRegistration.Dynamic filter = context.addFilter(Servlets.NAMES + "dry-runs", this);
        filter.addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "/*");
        filter.setAsyncSupported(true);
        context.addListener(this);
    }

    /** Installs the handler stubs. Until this method has returned, every dry run is answered with 503. */
    public synchronized void prepare(ServletContext context) {
        installStubs.accept(context);
        ready = true;
    }

    @Override
    public void requestInitialized(ServletRequestEvent event) {
        HttpServletRequest request = (HttpServletRequest) event.getServletRequest();
        String mark = request.getHeader(Protocol.DRY_RUN_HEADER);
        boolean dry = mark != null && hasToken.test(request);
        SuiteTraffic.DRY_RUN.set(dry);
        if (dry && DryRunOptions.fromHeader(mark).https()) {
            OverHttps.markInContainer(request);
        }
        String watch = request.getHeader(Protocol.WATCH_HEADER);
        boolean watched = mark == null && watch != null && Launch.isActive() && hasToken.test(request);
        DryRunOptions options = dry || watched ? DryRunOptions.fromHeader(dry ? mark : watch) : DryRunOptions.PING;
        if (options.testUser()) {
            WarDescriptor.of(event.getServletContext())
                    .filter(WarDescriptor::hasLogin)
                    .ifPresent(war -> war.logIn(request, options.authorities()));
        }
    }

    @Override
    public void requestDestroyed(ServletRequestEvent event) {
        SuiteTraffic.DRY_RUN.set(false);
    }

    @Override
    public void doFilter(ServletRequest incoming, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) incoming;
        Optional<TracedRequest> known = TracedRequest.of(request);
        if (known.isPresent()) {
            dispatch(known.get(), request, response, chain);
            return;
        }
        HttpServletRequest own = TracedRequest.innermost(request);
        String dry = own.getHeader(Protocol.DRY_RUN_HEADER);
        String mark = dry == null ? own.getHeader(Protocol.WATCH_HEADER) : dry;
        if (mark == null || !hasToken.test(own)) {
            chain.doFilter(request, response);
        } else if (dry != null && (!ready || DryRunOptions.fromHeader(mark).ping())) {
            // Stop here, since the container may have built this request's filter chain before the stubs were added.
            ((HttpServletResponse) response)
                    .setStatus(ready ? HttpServletResponse.SC_NO_CONTENT : HttpServletResponse.SC_SERVICE_UNAVAILABLE);
            ((HttpServletResponse) response).setHeader("Cache-Control", "no-store");
            ((HttpServletResponse) response).setHeader(Protocol.DRY_RUN_HEADER, ready ? Protocol.STUBS_READY : "none");
        } else {
            begin(new TracedRequest(dry != null, DryRunOptions.fromHeader(mark)), request, response, chain);
        }
    }

    private void begin(TracedRequest traced, HttpServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Kept one = new Kept(traced, new AtomicReference<>());
        synchronized (kept) {
            kept.put(traced.options().id(), one);
            if (kept.size() > MAX_KEPT) {
                kept.remove(kept.keySet().iterator().next());
            }
        }
        boolean sessionless = traced.isDry() && request.getRequestedSessionId() == null;
        try {
            dispatch(traced, asDescribed(traced, request), response, chain);
        } finally {
            one.session().set(sessionless ? request.getSession(false) : null);
            traced.endFirstDispatch();
        }
    }

    private static HttpServletRequest asDescribed(TracedRequest traced, HttpServletRequest request) {
        DryRunOptions options = traced.options();
        HttpServletRequest shown = options.hidden().isEmpty() ? request : new WithoutHeaders(request, options.hidden());
        return traced.isDry() && options.https() ? new OverHttps(shown) : shown;
    }

    private static void dispatch(
            TracedRequest traced, HttpServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        DispatcherType type = request.getDispatcherType();
        traced.dispatched(
                request, type == DispatcherType.ERROR || (type == DispatcherType.FORWARD && isByBootsErrorFilter()));
        traced.proceed(chain, request, response);
    }

    /**
     * In an external container, Spring Boot reaches the error page by a forward. This checks the call stack, because
     * any code can set the error attributes.
     */
    private static boolean isByBootsErrorFilter() {
        return StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .dropWhile(INFRASTRUCTURE.asMatchPredicate())
                        .findFirst())
                .filter(name -> name.matches("org\\.springframework\\.boot\\..*\\.ErrorPageFilter"))
                .isPresent();
    }

    /**
     * Waits until the request has left every filter, then returns its trace and forgets it. The result is empty for an
     * unknown id.
     */
    public Optional<RequestTrace> take(String id) {
        Kept one;
        synchronized (kept) {
            one = kept.remove(id);
        }
        if (one == null) {
            return Optional.empty();
        }
        try {
            one.traced().awaitFirstDispatch();
            Optional.ofNullable(one.session().get()).ifPresent(HttpSession::invalidate);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IllegalStateException e) {
            // The application has already invalidated the session.
        }
        return Optional.of(one.traced().toTrace());
    }
}
