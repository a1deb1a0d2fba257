package dev.dispatchkit.runtime.routing;

import dev.dispatchkit.runtime.RequestCondition;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An annotated method's mapping, as text. */
public record Mapping(
        Object controller,
        Method method,
        List<String> patterns,
        List<String> methods,
        List<String> params,
        List<String> headers,
        List<String> consumes,
        List<String> produces,
        @Nullable RequestCondition custom) {

    static Mapping of(Route route) {
        Conditions wanted = route.conditions();
        return new Mapping(
                route.invoker().component(),
                route.invoker().method(),
                texts(route.patterns()),
                texts(wanted.methods()),
                texts(wanted.params()),
                texts(wanted.headers()),
                texts(wanted.consumes()),
                texts(wanted.produces()),
                wanted.custom());
    }

    private static List<String> texts(Collection<?> values) {
        return values.stream().map(String::valueOf).toList();
    }
}
