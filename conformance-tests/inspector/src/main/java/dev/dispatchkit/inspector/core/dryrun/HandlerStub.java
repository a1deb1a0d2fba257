package dev.dispatchkit.inspector.core.dryrun;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;

/**
 * Takes the place of a framework's handlers during a dry run. The request passes the filters and interceptors as usual,
 * and the stub then calls {@link TracedRequest#reachHandler} instead of the handler.
 */
public interface HandlerStub {
    /**
     * Installs the stub unless it is already installed. This is called before each traced request enters the framework.
     */
    void install(HttpServletRequest request);

    /**
     * Returns the lock that the framework holds while it reconfigures itself, which would remove the stub. A dry run
     * holds this lock while it is inside the framework.
     */
    default Optional<Object> monitor() {
        return Optional.empty();
    }
}
