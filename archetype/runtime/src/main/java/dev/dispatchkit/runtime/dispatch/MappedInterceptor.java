package dev.dispatchkit.runtime.dispatch;

import dev.dispatchkit.runtime.HandlerInterceptor;
import dev.dispatchkit.runtime.RequestPath;
import dev.dispatchkit.runtime.invocation.Annotations;
import dev.dispatchkit.runtime.path.PathPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** An interceptor with its paths and its place in the order. A bare interceptor runs on every path. */
public final class MappedInterceptor {
    private final HandlerInterceptor interceptor;
    private final List<PathPattern> included = new ArrayList<>();
    private final List<PathPattern> excluded = new ArrayList<>();
    private int order;

    public MappedInterceptor(HandlerInterceptor interceptor) {
        this.interceptor = interceptor;
        order = Annotations.order(interceptor);
    }

    /** Limits it to these patterns. */
    public MappedInterceptor include(String... patterns) {
        Stream.of(patterns).map(PathPattern::parse).forEach(included::add);
        return this;
    }

    /** Keeps it off these patterns, even where they are included. */
    public MappedInterceptor exclude(String... patterns) {
        Stream.of(patterns).map(PathPattern::parse).forEach(excluded::add);
        return this;
    }

    /** The lowest runs first. */
    public MappedInterceptor order(int value) {
        order = value;
        return this;
    }

    int order() {
        return order;
    }

    HandlerInterceptor interceptor() {
        return interceptor;
    }

    boolean appliesTo(RequestPath path) {
        return (included.isEmpty() || anyMatches(included, path)) && !anyMatches(excluded, path);
    }

    private static boolean anyMatches(List<PathPattern> patterns, RequestPath path) {
        for (PathPattern pattern : patterns) {
            if (pattern.matches(path.segments())) {
                return true;
            }
        }
        return false;
    }
}
