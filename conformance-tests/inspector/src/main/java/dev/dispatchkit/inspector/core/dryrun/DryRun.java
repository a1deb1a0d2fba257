package dev.dispatchkit.inspector.core.dryrun;

import dev.dispatchkit.inspector.core.reflect.Names;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One request that the token has marked, and what is seen of its way. A dry one stops at the door. A real one is only watched.
 *
 * <p>It is found by the container's own request, whatever wraps that, or else by the thread.
 */
public final class DryRun {
    public static final String HEADER = "X-Dispatchkit-Dry-Run";
    static final String WATCH = "X-Dispatchkit-Watch";

    private static final String ATTRIBUTE = DryRun.class.getName();
    private static final ThreadLocal<DryRun> CURRENT = new ThreadLocal<>();
    private static final String CONTAINER = "the container";

    private final boolean dry;
    private final Options options;
    private final Set<String> trail = new LinkedHashSet<>();
    private Optional<Part> within = Optional.empty();
    private Optional<Part> forwarder = Optional.empty();
    private List<Object> errorPage = List.of();
    private boolean begun;
    private boolean erred;
    private final Map<String, Object> seen = new HashMap<>();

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

    DryRun(boolean dry, Options options) {
        this.dry = dry;
        this.options = options;
    }

    public static Optional<DryRun> of(ServletRequest request) {
        return innermost(request).getAttribute(ATTRIBUTE) instanceof DryRun run ? Optional.of(run) : current();
    }

    public static Optional<DryRun> current() {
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

    public Options options() {
        return options;
    }

    /** Goes on, with this as the thread's. */
    void carry(FilterChain chain, ServletRequest request, ServletResponse response)
            throws IOException, ServletException {
        DryRun before = CURRENT.get();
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
    public synchronized boolean hasErred() {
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
    public synchronized void asked(String taker, boolean resolved) {
        if (!erred && !taker.isEmpty()) {
            seen.put(resolved ? "resolvedBy" : "declinedBy", taker);
        }
    }

    /** The first exception tells why an answer is a server error. */
    public synchronized void failed(Throwable failure) {
        Throwable root = failure;
        for (int i = 0; i < 20 && root.getCause() != null; i++) {
            root = root.getCause();
        }
        seen.putIfAbsent(
                "failure", Names.of(root.getClass()) + (root.getMessage() == null ? "" : ": " + root.getMessage()));
    }

    /** A check that lies behind the door has the last word on who gets in. */
    public synchronized void undecided() {
        seen.put("undecided", true);
    }

    /** It must stop short of where its answer would be decided. */
    public synchronized void halt(String why) {
        seen.put("unknown", why);
    }

    /** Answers in the handler's place. It gives the exception that is to be thrown instead, if one is asked for. */
    public synchronized Optional<Throwable> arrive(
            String handler, HttpServletResponse response, Throwables throwables) {
        boolean first = !erred && !seen.containsKey("handler");
        seen.putIfAbsent(first ? "handler" : erred ? "errorPage" : "then", handler);
        if (first && options.thrown().isPresent()) {
            Optional<Throwable> made = throwables.make(options.thrown().get());
            seen.put("unmade", made.isEmpty());
            if (made.isPresent()) {
                return made;
            }
        }
        if (!erred) {
            // No cache may take the empty answer for the handler's.
            response.setStatus(HttpServletResponse.SC_NO_CONTENT);
            response.addHeader("Vary", HEADER);
        }
        return Optional.empty();
    }

    /** As the contract spells it. */
    synchronized Map<String, Object> asMap() {
        Map<String, Object> all = new HashMap<>(seen);
        all.put("trail", List.copyOf(trail));
        all.put("erred", erred);
        within.or(() -> forwarder)
                .ifPresent(part -> all.putAll(
                        Map.of("part", part.name(), "by", part.shown(), "login", part.kind() == Part.Kind.LOGIN)));
        return all;
    }
}
