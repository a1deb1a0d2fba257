package dev.dispatchkit.inspector.core.dryrun;

import java.lang.reflect.Method;
import java.util.List;

/**
 * A library that guards methods with proxies, as Spring Security does for {@code @PreAuthorize}. A handler stub calls no
 * proxy, so the stub of a framework that does not know the library asks it through this interface.
 */
public interface MethodGuard {
    /** For an application that has no such library. */
    MethodGuard NONE = new MethodGuard() {
        @Override
        public List<String> roles(Class<?> type, Method method) {
            return List.of();
        }

        @Override
        public void check(Object target, Method method, TracedRequest traced) {
            // Nothing guards the method.
        }
    };

    /** Returns the authorities that the annotations of the method and its class name. */
    List<String> roles(Class<?> type, Method method);

    /** Throws the exception that the library would throw for a real call. The method itself is never called. */
    void check(Object target, Method method, TracedRequest traced);
}
