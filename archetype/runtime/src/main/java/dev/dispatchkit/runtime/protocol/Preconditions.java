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
    /** Sends the validators with a read, and sets 304 or 412 where it is due. Gives true if it has. */
    public boolean settle(HttpServletRequest request, HttpServletResponse response) {
        boolean read = Fields.isRead(request);
        if (read && tag != null) {
            response.setHeader("ETag", tag);
        }
        if (read && modified >= 0) {
            response.setDateHeader("Last-Modified", modified);
        }
        DispatcherType dispatch = request.getDispatcherType();
        if (dispatch == DispatcherType.ERROR || dispatch == DispatcherType.INCLUDE) {
            return false;
        }
        if (isChanged(request)) {
            response.setStatus(HttpServletResponse.SC_PRECONDITION_FAILED);
            return true;
        }
        if (isCurrent(request, read)) {
            response.setStatus(read ? HttpServletResponse.SC_NOT_MODIFIED : HttpServletResponse.SC_PRECONDITION_FAILED);
            return true;
        }
        return false;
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
