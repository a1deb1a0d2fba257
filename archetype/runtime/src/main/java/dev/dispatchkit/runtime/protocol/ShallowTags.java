package dev.dispatchkit.runtime.protocol;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Tags that are a hash of the body, and what a handler must know of the filter that makes them. */
public final class ShallowTags {
    /** A larger body gets no tag. */
    public static final int MAX_BYTES = 1 << 20;

    private static final String ATTRIBUTE = ShallowTags.class.getName();
    private static final int TAG_BYTES = 16;

    private enum State {
        WANTED,
        AWAITED
    }

    private ShallowTags() {}

    public static void want(HttpServletRequest request) {
        request.setAttribute(ATTRIBUTE, State.WANTED);
    }

    /** Whether this answer is to get one, if its body allows. */
    public static boolean isDue(HttpServletRequest request, HttpServletResponse response) {
        return request.getAttribute(ATTRIBUTE) != null
                && response.getStatus() == HttpServletResponse.SC_OK
                && !String.join(",", response.getHeaders("Cache-Control")).contains("no-store");
    }

    /** Leaves the preconditions to the filter, if they cannot be judged without its tag. Gives true if it has. */
    static boolean await(HttpServletRequest request, HttpServletResponse response) {
        if (request.getHeader("If-Match") == null || !isDue(request, response)) {
            return false;
        }
        request.setAttribute(ATTRIBUTE, State.AWAITED);
        return true;
    }

    /** Whether preconditions have been left to the filter, which must then judge them with or without a tag. */
    public static boolean isAwaited(HttpServletRequest request) {
        return request.getAttribute(ATTRIBUTE) == State.AWAITED;
    }

    public static String of(byte[] body) {
        try {
            return '"'
                    + HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(body), 0, TAG_BYTES)
                    + '"';
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
