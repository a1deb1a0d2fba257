package dev.dispatchkit.runtime.protocol;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/**
 * A resource's validators, against which requests are evaluated as in RFC 9110, section 13.2.2.
 *
 * @param tag with its quotes
 * @param modified milliseconds since the epoch; negative for none
 */
public record Preconditions(boolean exists, @Nullable String tag, long modified) {
    /** The validators that the answer has so far, or else these. */
    public static Preconditions of(HttpServletResponse response, @Nullable String tag, long modified) {
        String own = response.getHeader("ETag");
        long time = HttpDates.parse(response.getHeader("Last-Modified"));
        return new Preconditions(true, own == null ? tag : own, time < 0 ? modified : time);
    }

    /** As {@link #settle}, for a body that is still to be written, and that a filter may then give a tag. */
    public boolean settleOrDefer(HttpServletRequest request, HttpServletResponse response) {
        if (tag == null && exists && ShallowTags.await(request, response)) {
            announce(response);
            return false;
        }
        return settle(request, response);
    }

    /** Sends the validators with a read, and sets 304 or 412 where it is due. Gives true if it has. */
    public boolean settle(HttpServletRequest request, HttpServletResponse response) {
        boolean read = Fields.isRead(request);
        if (read) {
            announce(response);
        }
        DispatcherType dispatch = request.getDispatcherType();
        if (dispatch == DispatcherType.ERROR || dispatch == DispatcherType.INCLUDE) {
            return false;
        }
        if (isChanged(request) || (!read && isCurrent(request, false))) {
            refuse(response, HttpServletResponse.SC_PRECONDITION_FAILED);
            return true;
        }
        if (read && isCurrent(request, true)) {
            response.setStatus(HttpServletResponse.SC_NOT_MODIFIED);
            return true;
        }
        return false;
    }

    /** With the lifetime that was meant for the resource, a cache could serve the refusal in its place. */
    static void refuse(HttpServletResponse response, int status) {
        response.setStatus(status);
        if (response.containsHeader("Cache-Control") || response.containsHeader("Expires")) {
            response.setHeader("Cache-Control", "no-store");
        }
        if (response.containsHeader("Content-Length")) {
            response.setContentLength(0);
        }
    }

    private void announce(HttpServletResponse response) {
        if (tag != null) {
            response.setHeader("ETag", tag);
        }
        if (modified >= 0) {
            response.setDateHeader("Last-Modified", modified);
        }
    }

    /** Whether a range may be served: there is no If-Range, or it names this very version. */
    public boolean allowsRange(HttpServletRequest request) {
        String condition = request.getHeader("If-Range");
        return condition == null
                || (condition.startsWith("\"")
                        ? condition.equals(tag)
                        : modified >= 0 && HttpDates.parse(condition) == wholeSeconds());
    }

    private boolean isChanged(HttpServletRequest request) {
        String tags = Fields.joined(request, "If-Match");
        if (tags != null) {
            return !matches(tags, true);
        }
        long since = date(request, "If-Unmodified-Since");
        return since >= 0 && wholeSeconds() > since;
    }

    private boolean isCurrent(HttpServletRequest request, boolean read) {
        String tags = Fields.joined(request, "If-None-Match");
        if (tags != null) {
            return matches(tags, false);
        }
        long since = read ? date(request, "If-Modified-Since") : -1;
        return since >= 0 && wholeSeconds() <= since;
    }

    private boolean matches(String tags, boolean strong) {
        return tags.strip().equals("*") ? exists : tag != null && EntityTags.listHas(tags, tag, strong);
    }

    private long date(HttpServletRequest request, String header) {
        return modified < 0 ? -1 : HttpDates.parse(Fields.joined(request, header));
    }

    private long wholeSeconds() {
        return modified / 1000 * 1000;
    }
}
