package dev.dispatchkit.suite.app.send;

import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.http.Headers;
import java.util.List;

/**
 * What one dry run has shown.
 *
 * @param answer an {@link Answer}, or why there is none
 * @param who the caller, with whatever had to step aside for it
 * @param stoppedAt the filter or interceptor that did not let it through; empty if all did
 * @param trail those that it met, in order
 * @param status the one on the wire, whether or not it reached a door
 * @param headers those on the wire
 */
public record Seen(Value answer, Identity who, String stoppedAt, List<String> trail, int status, Headers headers) {
    /** Whether it came to a handler, or to where a missing one would be. */
    public boolean gotThrough() {
        return answer instanceof Answer known && (known.reaches() || stoppedAt.isEmpty());
    }

    public boolean reaches() {
        return answer instanceof Answer known && known.reaches();
    }
}
