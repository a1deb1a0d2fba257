package dev.dispatchkit.inspector.core.dryrun;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;

/** Stands between one framework's interceptors and its handlers, and tells {@link TracedRequest#arrive} in place of running one. */
public interface HandlerStub {
    /** Puts it in place, if it is not there. This is called before each marked request enters the framework. */
    void install(HttpServletRequest request);

    /** What the framework holds while it changes in a way that would take the door away. A dry run holds it for as long as it is inside. */
    default Optional<Object> monitor() {
        return Optional.empty();
    }
}
