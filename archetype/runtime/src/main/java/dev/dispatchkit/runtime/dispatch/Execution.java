package dev.dispatchkit.runtime.dispatch;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.runtime.AsyncHandlerInterceptor;
import dev.dispatchkit.runtime.HandlerChain;
import dev.dispatchkit.runtime.HandlerInterceptor;
import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.RequestPath;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One request's way through its interceptors. */
final class Execution {
    private static final Logger LOG = LoggerFactory.getLogger(Execution.class);

    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final List<HandlerInterceptor> interceptors = new ArrayList<>();
    private @Nullable Object handler;
    private int passed;

    Execution(HttpServletRequest request, HttpServletResponse response) {
        this.request = request;
        this.response = response;
    }

    /** Null until one is found. */
    @Nullable
    Object handler() {
        return handler;
    }

    void begin(HandlerChain chain, List<MappedInterceptor> mapped, RequestPath path) {
        handler = chain.handler();
        interceptors.addAll(chain.interceptors());
        for (MappedInterceptor candidate : mapped) {
            if (candidate.appliesTo(request.getMethod(), path)) {
                interceptors.add(candidate.interceptor());
            }
        }
    }

    boolean preHandle() throws Exception {
        while (passed < interceptors.size()
                && interceptors.get(passed).preHandle(request, response, requireNonNull(handler))) {
            passed++;
        }
        return passed == interceptors.size();
    }

    void postHandle(@Nullable ModelAndView view) throws Exception {
        for (int i = passed - 1; i >= 0; i--) {
            interceptors.get(i).postHandle(request, response, requireNonNull(handler), view);
        }
    }

    void afterCompletion(@Nullable Exception failure) {
        for (int i = passed - 1; i >= 0; i--) {
            try {
                interceptors.get(i).afterCompletion(request, response, requireNonNull(handler), failure);
            } catch (Exception | Error e) {
                LOG.error(
                        "afterCompletion of {} failed",
                        interceptors.get(i).getClass().getName(),
                        e);
            }
        }
    }

    void afterConcurrentHandlingStarted() {
        for (int i = passed - 1; i >= 0; i--) {
            try {
                if (interceptors.get(i) instanceof AsyncHandlerInterceptor interested) {
                    interested.afterConcurrentHandlingStarted(request, response, requireNonNull(handler));
                }
            } catch (Exception | Error e) {
                LOG.error(
                        "afterConcurrentHandlingStarted of {} failed",
                        interceptors.get(i).getClass().getName(),
                        e);
            }
        }
    }
}
