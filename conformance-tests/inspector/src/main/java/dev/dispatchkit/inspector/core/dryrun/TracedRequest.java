package dev.dispatchkit.inspector.core.dryrun;

import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.servlet.Launch;
import dev.dispatchkit.inspector.protocol.BindingStep;
import dev.dispatchkit.inspector.protocol.DryRunOptions;
import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.inspector.protocol.RequestTrace;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * A request that the suite has marked with a header, and the record of its way through the application. A dry run stops
 * at the {@link HandlerStub}. A watched request runs normally and is only recorded.
 *
 * <p>The record is kept in an attribute of the container's original request. A thread-local variable serves code that
 * has no access to the request.
 */
public final class TracedRequest {

    private static final String ATTRIBUTE = TracedRequest.class.getName();
    private static final ThreadLocal<TracedRequest> CURRENT = new ThreadLocal<>();
    private static final int TIMEOUT_SECONDS = 10;
    private static final String CONTAINER = "the container";

    private final boolean dry;
    private final DryRunOptions options;
    private final BindingNotes binding = new BindingNotes();
    private final CountDownLatch firstDispatch = new CountDownLatch(1);
    private final Set<String> trail = new LinkedHashSet<>();
    private Optional<Part> within = Optional.empty();
    private Optional<Part> forwarder = Optional.empty();
    private List<Object> errorPage = List.of();
    private Edition edition = Edition.BASIC;
    private boolean begun;
    private boolean erred;
    private Optional<String> handler = Optional.empty();
    private Optional<String> nextHandler = Optional.empty();
    private Optional<String> errorPageHandler = Optional.empty();
    private Optional<String> resolvedBy = Optional.empty();
    private Optional<String> declinedBy = Optional.empty();
    private Optional<String> failure = Optional.empty();
    private Optional<String> unknown = Optional.empty();
    private boolean undecided;
    private boolean exceptionNotCreated;

    /**
     * A filter, an interceptor or another component that can stop a request.
     *
     * @param shown the name that a lock shows; for a filter of a security library, this is the library's name
     */
    public record Part(String name, String shown, Kind kind) {
        public enum Kind {
            PLAIN,
            /** The application's own filter inside a security filter chain. */
            LOGIN,
            /** A filter that is a web framework, and so runs handlers itself. */
            FRONT_CONTROLLER
        }

        public static Part named(String name) {
            return new Part(name, name, Kind.PLAIN);
        }
    }

    TracedRequest(boolean dry, DryRunOptions options) {
        this.dry = dry;
        this.options = options;
    }

    public static Optional<TracedRequest> of(ServletRequest request) {
        return innermost(request).getAttribute(ATTRIBUTE) instanceof TracedRequest traced
                ? Optional.of(traced)
                : current();
    }

    public static Optional<TracedRequest> current() {
        return Optional.ofNullable(CURRENT.get());
    }

    static HttpServletRequest innermost(ServletRequest request) {
        return request instanceof ServletRequestWrapper wrapper
                ? innermost(wrapper.getRequest())
                : (HttpServletRequest) request;
    }

    public boolean isDry() {
        return dry;
    }

    public DryRunOptions options() {
        return options;
    }

    /** Returns whether the suite has asked for all that the inspector can see. See {@link Edition}. */
    public synchronized boolean isOfWholeEdition() {
        return edition == Edition.WHOLE;
    }

    public BindingNotes binding() {
        return binding;
    }

    /**
     * Returns whether a test user is to be logged in. For a real request that is allowed only in a process that
     * dispatchkit has started, so that the token of a deployed server never lets anyone run a handler in another's name.
     */
    public boolean hasTestUser() {
        return options.testUser() && (dry || Launch.isActive());
    }

    /**
     * Records that a dry run has reached a handler, if the run is to go on to the handler's arguments or return value.
     * Returns false for any other request, which the stub then answers with {@link #reachHandler}.
     */
    public synchronized boolean startBinding(String name, HttpServletResponse response) {
        if (options.step() == BindingStep.NONE || erred || handler.isPresent()) {
            return false;
        }
        handler = Optional.of(name);
        // A cache must not mistake the sample for the handler's answer.
        response.addHeader("Vary", Protocol.DRY_RUN_HEADER);
        response.setHeader("Cache-Control", "no-store");
        return true;
    }

    void endFirstDispatch() {
        firstDispatch.countDown();
    }

    /** Waits until the request has left every filter for the first time. */
    public void awaitFirstDispatch() throws InterruptedException {
        firstDispatch.await(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    }

    /** Continues the filter chain, with this as the current thread's traced request. */
    void proceed(FilterChain chain, ServletRequest request, ServletResponse response)
            throws IOException, ServletException {
        TracedRequest before = CURRENT.get();
        innermost(request).setAttribute(ATTRIBUTE, this);
        CURRENT.set(this);
        try {
            chain.doFilter(request, response);
        } catch (IOException | ServletException | RuntimeException e) {
            failed(e);
            throw e;
        } finally {
            CURRENT.set(before);
        }
    }

    /** Records the start of a dispatch. Only the dispatch to the error page may run application code, and only once. */
    synchronized void dispatched(HttpServletRequest request, boolean toErrorPage) {
        if (!begun && request.getDispatcherType() != DispatcherType.REQUEST) {
            within = Optional.of(Part.named(CONTAINER));
        }
        begun = true;
        edition = Edition.fromHeader(innermost(request).getHeader(Edition.HEADER));
        forwarder = toErrorPage ? forwarder : forwarder.or(() -> within);
        errorPage = toErrorPage ? List.of(request.getDispatcherType(), request.getRequestURI()) : List.of();
        erred |= toErrorPage;
    }

    /**
     * Returns whether the request is still in the container's dispatch to the error page. It returns true at most once
     * for each such dispatch.
     */
    public synchronized boolean takeErrorPage(HttpServletRequest request) {
        boolean same = errorPage.equals(List.of(request.getDispatcherType(), request.getRequestURI()));
        errorPage = List.of();
        return same;
    }

    public synchronized boolean wasSentToErrorPage() {
        return erred;
    }

    public boolean skips(String part) {
        return dry && options.skipped().contains(part);
    }

    /**
     * Records that the request has entered a part. The part counts as having stopped the request until {@link #passed}
     * is called.
     */
    public synchronized void entered(Part part) {
        if (!erred) {
            trail.add(part.name());
            within = Optional.of(part);
        }
    }

    public synchronized void passed() {
        within = erred ? within : Optional.empty();
    }

    /**
     * Records the application's exception handler that was chosen for an exception, and whether it resolved the
     * exception. An empty name is ignored.
     */
    public synchronized void exceptionResolved(String exceptionHandler, boolean resolved) {
        if (erred || exceptionHandler.isEmpty()) {
            return;
        }
        if (resolved) {
            resolvedBy = Optional.of(exceptionHandler);
        } else {
            declinedBy = Optional.of(exceptionHandler);
        }
    }

    /** Records the root cause of an exception. Only the first one is kept, because it explains a server error. */
    public synchronized void failed(Throwable thrown) {
        Throwable root = thrown;
        for (int i = 0; i < 20 && root.getCause() != null; i++) {
            root = root.getCause();
        }
        if (failure.isEmpty()) {
            failure = Optional.of(
                    Names.of(root.getClass()) + (root.getMessage() == null ? "" : ": " + root.getMessage()));
        }
    }

    /** Records that a check which a dry run cannot execute, such as an aspect, decides who may call the handler. */
    public synchronized void undecided() {
        undecided = true;
    }

    /** Records that the request had to be stopped before its response was decided. */
    public synchronized void halt(String why) {
        unknown = Optional.of(why);
    }

    /**
     * Records that the request has reached a handler, and answers 204 in the handler's place. If the suite has asked
     * for an exception, this returns the exception for the caller to throw.
     */
    public synchronized Optional<Throwable> reachHandler(
            String name, HttpServletResponse response, ExceptionFactory exceptionFactory) {
        boolean first = !erred && handler.isEmpty();
        if (first) {
            handler = Optional.of(name);
        } else if (erred) {
            errorPageHandler = errorPageHandler.or(() -> Optional.of(name));
        } else {
            nextHandler = nextHandler.or(() -> Optional.of(name));
        }
        if (first && options.thrown().isPresent()) {
            Optional<Throwable> made = exceptionFactory.make(options.thrown().get());
            exceptionNotCreated = made.isEmpty();
            if (made.isPresent()) {
                return made;
            }
        }
        if (!erred) {
            // A cache must not mistake this empty response for the handler's.
            response.setStatus(HttpServletResponse.SC_NO_CONTENT);
            response.addHeader("Vary", Protocol.DRY_RUN_HEADER);
        }
        return Optional.empty();
    }

    synchronized RequestTrace toTrace() {
        Optional<Part> stoppedBy = within.or(() -> forwarder);
        return new RequestTrace(
                List.copyOf(trail),
                stoppedBy.map(Part::name),
                stoppedBy.map(Part::shown),
                stoppedBy.filter(part -> part.kind() == Part.Kind.LOGIN).isPresent(),
                handler,
                nextHandler,
                undecided,
                exceptionNotCreated,
                resolvedBy,
                declinedBy,
                failure,
                erred,
                errorPageHandler,
                unknown,
                binding.toTrace());
    }
}
