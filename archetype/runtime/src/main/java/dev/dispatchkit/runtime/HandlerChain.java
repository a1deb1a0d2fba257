package dev.dispatchkit.runtime;

import java.util.List;

/**
 * A handler, which some {@link HandlerAdapter} must support.
 *
 * @param interceptors run before those of the application
 */
public record HandlerChain(Object handler, List<HandlerInterceptor> interceptors) {
    public HandlerChain(Object handler) {
        this(handler, List.of());
    }
}
