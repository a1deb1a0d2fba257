package dev.dispatchkit.inspector.spring.instrument;

import dev.dispatchkit.inspector.core.instrument.InterceptorBypass;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.AsyncHandlerInterceptor;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/** Wraps an interceptor of the application, and skips it if it is a login and the request has a bypass. */
record BypassableInterceptor(HandlerInterceptor interceptor, String name, InterceptorBypass interceptorBypass)
        implements AsyncHandlerInterceptor, Wrapper {
    @Override
    public Object wrapped() {
        return interceptor;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        ErrorPageReporter.entering(name, request, response);
        return interceptorBypass.enter(
                request,
                response,
                (on, back) -> interceptor.preHandle(on, back, handler),
                (on, back) -> interceptor.afterCompletion(on, back, handler, null));
    }

    @Override
    public void postHandle(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView view)
            throws Exception {
        if (!interceptorBypass.isBypassed(request)) {
            interceptor.postHandle(request, response, handler, view);
        }
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure)
            throws Exception {
        if (!interceptorBypass.isBypassed(request)) {
            interceptor.afterCompletion(request, response, handler, failure);
        }
    }

    @Override
    public void afterConcurrentHandlingStarted(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        if (!interceptorBypass.isBypassed(request) && interceptor instanceof AsyncHandlerInterceptor async) {
            async.afterConcurrentHandlingStarted(request, response, handler);
        }
    }
}
