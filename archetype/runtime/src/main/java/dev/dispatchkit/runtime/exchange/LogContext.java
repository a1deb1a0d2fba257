package dev.dispatchkit.runtime.exchange;

import jakarta.servlet.ServletRequest;
import java.util.Map;
import org.slf4j.MDC;

/** Internal. The container logs a failure once every filter has cleaned up, so the MDC of the moment of failure is put back for that. */
public final class LogContext {
    private static final String KEPT = Boundary.ATTRIBUTES + ".mdc";
    private static final ThreadLocal<Boolean> RESTORED = ThreadLocal.withInitial(() -> false);

    private record Kept(Map<String, String> values) {}

    private LogContext() {}

    public static void keep(ServletRequest request) {
        Map<String, String> values = MDC.getCopyOfContextMap();
        if (values != null && !values.isEmpty()) {
            request.setAttribute(KEPT, new Kept(values));
        }
    }

    static void restore(ServletRequest request) {
        if (request.getAttribute(KEPT) instanceof Kept kept) {
            MDC.setContextMap(kept.values());
            RESTORED.set(true);
        }
    }

    /** At the start of the thread's next dispatch, which is mostly that to the error page. */
    static void clear() {
        if (RESTORED.get()) {
            MDC.clear();
            RESTORED.set(false);
        }
    }
}
