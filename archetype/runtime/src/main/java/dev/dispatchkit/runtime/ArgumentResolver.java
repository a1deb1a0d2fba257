package dev.dispatchkit.runtime;

import java.lang.reflect.Parameter;
import org.jspecify.annotations.Nullable;

/** Supplies a kind of handler argument. It is asked once for each parameter, at the start, before the built-in kinds. */
public interface ArgumentResolver {
    /** Null leaves the parameter to the next resolver. */
    @Nullable
    Argument bind(Parameter parameter);

    /** One parameter's value for each request. */
    interface Argument {
        @Nullable
        Object resolve(WebRequest request) throws Exception;
    }
}
