package dev.dispatchkit.runtime.routing;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.annotation.RequestBody;
import dev.dispatchkit.runtime.cors.CorsPolicy;
import dev.dispatchkit.runtime.invocation.Invoker;
import dev.dispatchkit.runtime.path.PathPattern;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An annotated method with its mapping. There is one for each method, so they are compared by identity. */
final class Route {
    private final List<PathPattern> patterns;
    private final Conditions conditions;
    private final @Nullable CorsPolicy cors;
    private final Invoker invoker;
    private final boolean bodyOptional;

    Route(List<PathPattern> patterns, Conditions conditions, @Nullable CorsPolicy cors, Invoker invoker) {
        this.patterns = patterns;
        this.conditions = conditions;
        this.cors = cors;
        this.invoker = invoker;
        bodyOptional = Stream.of(invoker.method().getParameters())
                .anyMatch(parameter -> parameter.isAnnotationPresent(RequestBody.class)
                        && !parameter.getAnnotation(RequestBody.class).required());
    }

    List<PathPattern> patterns() {
        return patterns;
    }

    Conditions conditions() {
        return conditions;
    }

    @Nullable
    CorsPolicy cors() {
        return cors;
    }

    Invoker invoker() {
        return invoker;
    }

    boolean isBodyOptional() {
        return bodyOptional;
    }

    @Override
    public String toString() {
        return StartupException.name(invoker.method());
    }
}
