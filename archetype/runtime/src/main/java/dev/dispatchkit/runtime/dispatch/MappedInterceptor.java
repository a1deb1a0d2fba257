package dev.dispatchkit.runtime.dispatch;

import dev.dispatchkit.runtime.HandlerInterceptor;
import dev.dispatchkit.runtime.RequestPath;
import dev.dispatchkit.runtime.annotation.RequestMethod;
import dev.dispatchkit.runtime.invocation.Annotations;
import dev.dispatchkit.runtime.path.PathPattern;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** An interceptor with its paths, its methods and its place in the order. A bare interceptor runs on every path. */
public final class MappedInterceptor {
    private volatile HandlerInterceptor interceptor;
    private final List<PathPattern> included = new ArrayList<>();
    private final List<PathPattern> excluded = new ArrayList<>();
    private final Set<String> includedMethods = new HashSet<>();
    private final Set<String> excludedMethods = new HashSet<>();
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

    /** Limits it to these methods. GET brings HEAD with it, since a HEAD runs the GET handler. */
    public MappedInterceptor includeMethods(RequestMethod... methods) {
        Stream.of(methods).map(RequestMethod::name).forEach(includedMethods::add);
        if (includedMethods.contains("GET")) {
            includedMethods.add("HEAD");
        }
        return this;
    }

    /** Keeps it off these methods, even where they are included. GET brings HEAD with it here too. */
    public MappedInterceptor excludeMethods(RequestMethod... methods) {
        Stream.of(methods).map(RequestMethod::name).forEach(excludedMethods::add);
        if (excludedMethods.contains("GET")) {
            excludedMethods.add("HEAD");
        }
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

    Inspection.Scope scope() {
        return new Inspection.Scope(
                interceptor,
                included.stream().map(PathPattern::toString).toList(),
                excluded.stream().map(PathPattern::toString).toList());
    }

    synchronized void decorate(UnaryOperator<HandlerInterceptor> decorator) {
        interceptor = decorator.apply(interceptor);
    }

    boolean appliesTo(String method, RequestPath path) {
        return (included.isEmpty() || anyMatches(included, path))
                && !anyMatches(excluded, path)
                && (includedMethods.isEmpty() || includedMethods.contains(method))
                && !excludedMethods.contains(method);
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
