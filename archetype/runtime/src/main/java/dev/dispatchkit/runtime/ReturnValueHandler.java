package dev.dispatchkit.runtime;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Answers with a kind of return value. It is asked once for each method, at the start, before the built-in kinds. */
public interface ReturnValueHandler {
    /** Null leaves the method to the next handler. */
    @Nullable
    Result bind(Method method);

    /** What is done with one method's return value. */
    interface Result {
        /** Gives what is to be rendered, or null if the answer is written. */
        @Nullable
        ModelAndView handle(@Nullable Object value, WebRequest request) throws Exception;
    }
}
