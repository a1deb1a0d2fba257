package dev.dispatchkit.inspector.core.dryrun;

import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.protocol.DryRunOptions;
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

/**
 * One request that the token has marked, and what is seen of its way. A dry one stops at the door. A real one is only watched.
 *
 * <p>It is found by the container's own request, whatever wraps that, or else by the thread.
 */
public final class TracedRequest {

    private static final String ATTRIBUTE = TracedRequest.class.getName();
    private static final ThreadLocal<TracedRequest> CURRENT = new ThreadLocal<>();
    private static final String CONTAINER = "the container";

    private final boolean dry;
    private final DryRunOptions options;
    private final Set<String> trail = new LinkedHashSet<>();
    private Optional<Part> within = Optional.empty();
    private Optional<Part> forwarder = Optional.empty();
    private List<Object> errorPage = List.of();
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
     * A filter, an interceptor or the like.
     *
     * @param shown its name in a lock, which for a library is the library's
     */
    public record Part(String name, String shown, Kind kind) {
        public enum Kind {
            PLAIN,
            /** It is the application's own, within a security chain. */
            LOGIN,
            /** It is a framework, and runs handlers by itself. */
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

    /** Goes on, with this as the thread's. */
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

    /** A dispatch begins. Only the one to the error page has leave to run something, once. */
    synchronized void dispatched(HttpServletRequest request, boolean toErrorPage) {
        if (!begun && request.getDispatcherType() != DispatcherType.REQUEST) {
            within = Optional.of(Part.named(CONTAINER));
        }
        begun = true;
        forwarder = toErrorPage ? forwarder : forwarder.or(() -> within);
        errorPage = toErrorPage ? List.of(request.getDispatcherType(), request.getRequestURI()) : List.of();
        erred |= toErrorPage;
    }

    /** Whether this is still the dispatch to the error page, as the container has made it. It says so only once. */
    public synchronized boolean takeErrorPage(HttpServletRequest request) {
        boolean same = errorPage.equals(List.of(request.getDispatcherType(), request.getRequestURI()));
        errorPage = List.of();
        return same;
    }

    /** Whether it has been sent to the error page. */
    public synchronized boolean wasSentToErrorPage() {
        return erred;
    }

    public boolean skips(String part) {
        return dry && options.skipped().contains(part);
    }

    /** Until it {@link #passed}, the part counts as the one that has turned the request away. */
    public synchronized void entered(Part part) {
        if (!erred) {
            trail.add(part.name());
            within = Optional.of(part);
        }
    }

    public synchronized void passed() {
        within = erred ? within : Optional.empty();
    }

    /** A resolver was asked about an exception. The taker is what of the application's it had for that, or empty. */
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

    /** The first exception tells why an answer is a server error. */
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

    /** A check that lies behind the door has the last word on who gets in. */
    public synchronized void undecided() {
        undecided = true;
    }

    /** It must stop short of where its answer would be decided. */
    public synchronized void halt(String why) {
        unknown = Optional.of(why);
    }

    /** Answers in the handler's place. It gives the exception that is to be thrown instead, if one is asked for. */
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
            // No cache may take the empty answer for the handler's.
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
                unknown);
    }
}
