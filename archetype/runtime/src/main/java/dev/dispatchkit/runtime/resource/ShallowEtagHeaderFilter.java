package dev.dispatchkit.runtime.resource;

import dev.dispatchkit.runtime.exchange.Boundary;
import dev.dispatchkit.runtime.protocol.Fields;
import dev.dispatchkit.runtime.protocol.ShallowTags;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/**
 * Tags a 200 to a GET or HEAD with a hash of its body, and evaluates the request's preconditions against that. It saves
 * bandwidth and no work. A body of over 1 MiB, or one that the handler flushes, passes untagged.
 */
public final class ShallowEtagHeaderFilter implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (!(request instanceof HttpServletRequest asked)
                || !(response instanceof HttpServletResponse answer)
                || !Fields.isRead(asked)
                || (isHeld(response) && Boundary.watches(response))) {
            chain.doFilter(request, response);
            return;
        }
        ShallowTags.want(asked);
        HeldResponse held = new HeldResponse(asked, answer);
        chain.doFilter(request, held);
        held.dispatchEnded();
    }

    private static boolean isHeld(ServletResponse response) {
        return response instanceof HeldResponse
                || (response instanceof ServletResponseWrapper wrapper && isHeld(wrapper.getResponse()));
    }
}
