package dev.dispatchkit.runtime;

import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** A condition of the application's own on a mapping. It is the last step of the ranking. Define {@code equals}. */
public interface RequestCondition {
    boolean matches(HttpServletRequest request);

    /** Of two mappings that are otherwise equal the higher rank wins, and any rank beats no condition. */
    default int rank() {
        return 0;
    }

    /** The component that gives methods their conditions, usually from an annotation. */
    interface Factory {
        @Nullable
        RequestCondition of(Method method);
    }
}
