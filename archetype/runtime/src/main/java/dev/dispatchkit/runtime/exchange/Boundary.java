package dev.dispatchkit.runtime.exchange;

import dev.dispatchkit.runtime.exception.ResponseStatusException;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.EnumSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The outermost filter of every application. It makes the three containers agree on forms, and on what a client's fault
 * comes to: a 4xx or nothing, and never an error in the log.
 */
public final class Boundary implements Filter {
    /** How the names of this package's request attributes begin. They last as long as the request. */
    public static final String ATTRIBUTES = Boundary.class.getPackageName();

    private static final Logger LOG = LoggerFactory.getLogger(Boundary.class);

    /** A response that holds its body back, and must be told of dispatches that its own filter does not see. */
    public interface Holding {
        void dispatchEnded() throws IOException;
    }

    private final int maxFormBytes;

    private Boundary(int maxFormBytes) {
        this.maxFormBytes = maxFormBytes;
    }

    public static void register(ServletContext context, int maxFormBytes) {
        FilterRegistration.Dynamic filter = context.addFilter(Boundary.class.getName(), new Boundary(maxFormBytes));
        filter.addMappingForUrlPatterns(EnumSet.complementOf(EnumSet.of(DispatcherType.INCLUDE)), false, "/*");
        filter.setAsyncSupported(true);
    }

    /** Whether the response has come through this filter. */
    public static boolean watches(ServletResponse response) {
        return response instanceof WatchedResponse
                || (response instanceof ServletResponseWrapper wrapper && watches(wrapper.getResponse()));
    }

    private static boolean watches(ServletRequest request) {
        return request instanceof WatchedRequest
                || (request instanceof ServletRequestWrapper wrapper && watches(wrapper.getRequest()));
    }

    @Override
    public void doFilter(ServletRequest incoming, ServletResponse outgoing, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) incoming;
        HttpServletResponse response = (HttpServletResponse) outgoing;
        DispatcherType dispatch = request.getDispatcherType();
        LogContext.clear();
        try {
            chain.doFilter(
                    watches(incoming) ? request : new WatchedRequest(request, maxFormBytes),
                    watches(outgoing) ? response : new WatchedResponse(request, response));
            // A forward ends the answer, but what has wrapped the holder since may still have some of it.
            if (dispatch == DispatcherType.ASYNC
                    || (dispatch == DispatcherType.FORWARD && response instanceof Holding)) {
                endDispatch(response);
            }
        } catch (IOException | ServletException | RuntimeException e) {
            if (dispatch == DispatcherType.FORWARD || !blameClient(request, response, e)) {
                if (dispatch != DispatcherType.FORWARD) {
                    LogContext.restore(request);
                }
                throw e;
            }
            LOG.debug("The client failed in {} {}", request.getMethod(), request.getRequestURI(), e);
        }
    }

    private static void endDispatch(ServletResponse response) throws IOException {
        if (response instanceof Holding holding) {
            holding.dispatchEnded();
        } else if (response instanceof ServletResponseWrapper wrapper) {
            endDispatch(wrapper.getResponse());
        }
    }

    /** Gives false if the failure is for the container to deal with. */
    private static boolean blameClient(HttpServletRequest request, HttpServletResponse response, Exception failure)
            throws IOException {
        if (ClientFaults.isHangUp(request, failure)) {
            return true;
        }
        ResponseStatusException refusal = ClientFaults.refusalFor(request, failure);
        // A success that is partly sent must be broken off.
        if (refusal == null || (response.isCommitted() && response.getStatus() < HttpServletResponse.SC_BAD_REQUEST)) {
            return false;
        }
        if (!response.isCommitted()) {
            response.sendError(refusal.getStatusCode().value(), refusal.getReason());
        }
        return true;
    }
}
