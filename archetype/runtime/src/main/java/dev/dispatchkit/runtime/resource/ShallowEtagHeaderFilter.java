package dev.dispatchkit.runtime.resource;

import dev.dispatchkit.runtime.protocol.Fields;
import dev.dispatchkit.runtime.protocol.HttpDates;
import dev.dispatchkit.runtime.protocol.Preconditions;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * Tags a 200 to a GET or HEAD with a hash of its body, and evaluates the request's preconditions against that. It saves
 * bandwidth and no work. A body of over 1 MiB, or one that the handler flushes, passes untagged.
 */
public final class ShallowEtagHeaderFilter implements Filter {
    private static final int TAG_BYTES = 16;

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (!(request instanceof HttpServletRequest asked)
                || !(response instanceof HttpServletResponse answer)
                || !Fields.isRead(asked)) {
            chain.doFilter(request, response);
            return;
        }
        HeldResponse held = new HeldResponse(answer);
        chain.doFilter(request, held);
        byte[] body = request.isAsyncStarted() ? null : held.body();
        if (body != null
                && isTaggable(answer, body)
                && new Preconditions(true, tag(answer, body), HttpDates.parse(answer.getHeader("Last-Modified")))
                        .settle(asked, answer)) {
            return;
        }
        held.release();
    }

    private static boolean isTaggable(HttpServletResponse response, byte[] body) {
        return response.getStatus() == HttpServletResponse.SC_OK
                && !response.isCommitted()
                && body.length > 0
                && !String.join(",", response.getHeaders("Cache-Control")).contains("no-store");
    }

    private static String tag(HttpServletResponse response, byte[] body) {
        try {
            String own = response.getHeader("ETag");
            return own == null
                    ? '"'
                            + HexFormat.of()
                                    .formatHex(
                                            MessageDigest.getInstance("SHA-256").digest(body), 0, TAG_BYTES)
                            + '"'
                    : own;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
