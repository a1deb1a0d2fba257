package dev.dispatchkit.inspector.core.dryrun;

import dev.dispatchkit.inspector.core.servlet.Descriptor;
import dev.dispatchkit.inspector.core.servlet.Quiet;
import dev.dispatchkit.inspector.core.servlet.Servlets;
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
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The first filter of every dispatch. It knows the marked requests, and keeps what was seen of each until the suite asks. */
public final class DryRunFilter implements Filter, ServletRequestListener {
    private static final int MAX_KEPT = 5000;
    private static final int PATIENCE_SECONDS = 10;
    private static final Pattern PLUMBING =
            Pattern.compile("(org\\.apache|org\\.eclipse|io\\.undertow|java|dev\\.dispatchkit\\.inspector)\\..*");

    private final Predicate<HttpServletRequest> hasToken;
    private final Consumer<ServletContext> shutDoors;
    private final Map<String, Kept> kept = new LinkedHashMap<>();
    private volatile boolean ready;

    /** @param session one that the dry run itself has opened */
    private record Kept(DryRun run, CountDownLatch end, AtomicReference<@Nullable HttpSession> session) {}

    /** @param shutDoors puts every door in place, or throws */
    public DryRunFilter(Predicate<HttpServletRequest> hasToken, Consumer<ServletContext> shutDoors) {
        this.hasToken = hasToken;
        this.shutDoors = shutDoors;
    }

    public void register(ServletContext context) {
        FilterRegistration.Dynamic filter = context.addFilter(Servlets.NAMES + "dry-runs", this);
        filter.addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "/*");
        filter.setAsyncSupported(true);
        context.addListener(this);
    }

    /** Until this has returned, no dry run is let in. */
    public synchronized void prepare(ServletContext context) {
        shutDoors.accept(context);
        ready = true;
    }

    @Override
    public void requestInitialized(ServletRequestEvent event) {
        HttpServletRequest request = (HttpServletRequest) event.getServletRequest();
        String mark = request.getHeader(DryRun.HEADER);
        boolean dry = mark != null && hasToken.test(request);
        Quiet.DRY_RUN.set(dry);
        if (dry && Options.parse(mark).isMadeUpUser()) {
            Descriptor.of(event.getServletContext())
                    .filter(Descriptor::hasLogin)
                    .ifPresent(war -> war.logIn(request, Options.parse(mark).authorities()));
        }
    }

    @Override
    public void requestDestroyed(ServletRequestEvent event) {
        Quiet.DRY_RUN.set(false);
    }

    @Override
    public void doFilter(ServletRequest incoming, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) incoming;
        Optional<DryRun> known = DryRun.of(request);
        if (known.isPresent()) {
            dispatch(known.get(), request, response, chain);
            return;
        }
        HttpServletRequest own = DryRun.innermost(request);
        String dry = own.getHeader(DryRun.HEADER);
        String mark = dry == null ? own.getHeader(DryRun.WATCH) : dry;
        if (mark == null || !hasToken.test(own)) {
            chain.doFilter(request, response);
        } else if (dry != null && (!ready || Options.parse(mark).isKnock())) {
            // The container may have chosen this request's filters before the door was among them.
            ((HttpServletResponse) response)
                    .setStatus(ready ? HttpServletResponse.SC_NO_CONTENT : HttpServletResponse.SC_SERVICE_UNAVAILABLE);
            ((HttpServletResponse) response).setHeader("Cache-Control", "no-store");
            ((HttpServletResponse) response).setHeader(DryRun.HEADER, ready ? "door" : "none");
        } else {
            begin(new DryRun(dry != null, Options.parse(mark)), request, response, chain);
        }
    }

    private void begin(DryRun run, HttpServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Kept one = new Kept(run, new CountDownLatch(1), new AtomicReference<>());
        synchronized (kept) {
            kept.put(run.options().id(), one);
            if (kept.size() > MAX_KEPT) {
                kept.remove(kept.keySet().iterator().next());
            }
        }
        boolean sessionless = run.isDry() && request.getRequestedSessionId() == null;
        try {
            dispatch(
                    run,
                    run.options().hidden().isEmpty()
                            ? request
                            : new WithoutHeaders(request, run.options().hidden()),
                    response,
                    chain);
        } finally {
            one.session().set(sessionless ? request.getSession(false) : null);
            one.end().countDown();
        }
    }

    private static void dispatch(DryRun run, HttpServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        DispatcherType type = request.getDispatcherType();
        run.dispatched(
                request, type == DispatcherType.ERROR || (type == DispatcherType.FORWARD && isByBootsErrorFilter()));
        run.carry(chain, request, response);
    }

    /** In a container that is not its own, Boot forwards to the error page. Anyone can set the attributes that go with that. */
    private static boolean isByBootsErrorFilter() {
        return StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .dropWhile(PLUMBING.asMatchPredicate())
                        .findFirst())
                .filter(name -> name.matches("org\\.springframework\\.boot\\..*\\.ErrorPageFilter"))
                .isPresent();
    }

    /** What was seen of a request, once it has left every filter; nothing if it met none. It is told only once. */
    public Map<String, Object> take(String id) {
        Kept one;
        synchronized (kept) {
            one = kept.remove(id);
        }
        if (one == null) {
            return Map.of();
        }
        try {
            one.end().await(PATIENCE_SECONDS, TimeUnit.SECONDS);
            Optional.ofNullable(one.session().get()).ifPresent(HttpSession::invalidate);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IllegalStateException e) {
            // The application has ended the session itself.
        }
        return one.run().asMap();
    }
}
