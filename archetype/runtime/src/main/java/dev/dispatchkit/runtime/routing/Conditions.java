package dev.dispatchkit.runtime.routing;

import dev.dispatchkit.runtime.RequestCondition;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a mapping asks of a request besides its path. Types are sorted, the most specific first. */
record Conditions(
        Set<String> methods,
        Set<NameValue> params,
        Set<NameValue> headers,
        List<TypeCondition> consumes,
        List<TypeCondition> produces,
        @Nullable RequestCondition custom) {}
