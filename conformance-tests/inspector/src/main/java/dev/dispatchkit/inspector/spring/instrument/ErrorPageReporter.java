package dev.dispatchkit.inspector.spring.instrument;

import dev.dispatchkit.inspector.core.servlet.FixtureRequests;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.EnumSet;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/**
 * Tells the suite, in a response header, how far the error dispatch of a request for the fixture came, and with which
 * status it began. Any step may commit the response, so each step is reported before it runs, and the next step
 * overwrites the report.
 */
final class ErrorPageReporter implements Filter, HandlerInterceptor {
    private static final String HEADER = "X-Conformance-Error-Page";

    /** Call this before any filter of the application is registered. */
    static void register(ServletContext context) {
        FilterRegistration.Dynamic filter = context.addFilter(Servlets.NAMES + "error-page", new ErrorPageReporter());
        filter.addMappingForUrlPatterns(EnumSet.of(DispatcherType.ERROR), false, "/*");
        filter.setAsyncSupported(true);
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        report(request, (HttpServletResponse) response, "stopped", "");
        chain.doFilter(request, response);
    }

    /** Reports the interceptor as the one that has stopped the dispatch, until a later step says otherwise. */
    static void entering(String interceptor, HttpServletRequest request, HttpServletResponse response) {
        report(request, response, "stopped", interceptor);
    }

    /** As an interceptor, the reporter comes after all of the application's. */
    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        report(request, response, "reached", nameOf(handler));
        return true;
    }

    /** @param handler the error page, or null if its mapping has turned the request away */
    static void failed(
            @Nullable Object handler, Exception exception, HttpServletRequest request, HttpServletResponse response) {
        String stage = "threw";
        if (exception instanceof HttpMediaTypeNotAcceptableException) {
            stage = "not-acceptable";
        } else if (exception instanceof HttpRequestMethodNotSupportedException) {
            stage = "wrong-method";
        } else if (!(handler instanceof HandlerMethod)) {
            // No controller is mapped to the error path, so there is no error page to blame.
            stage = "absent";
        } else if (String.valueOf(response.getHeader(HEADER)).startsWith("stopped")) {
            // An interceptor has stopped the dispatch by throwing.
            return;
        }
        report(request, response, stage, nameOf(handler));
    }

    private static void report(ServletRequest request, HttpServletResponse response, String stage, String name) {
        if (request.getDispatcherType() == DispatcherType.ERROR
                && FixtureRequests.isOne(request)
                && request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer status) {
            response.setHeader(HEADER, (stage + " " + status + " " + name.replaceAll("[^ -~]", "?")).strip());
        }
    }

    private static String nameOf(@Nullable Object handler) {
        return handler instanceof HandlerMethod method
                ? ClassUtils.getUserClass(method.getBeanType()).getSimpleName() + "."
                        + method.getMethod().getName()
                : "";
    }
}
