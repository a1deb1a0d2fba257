package dev.dispatchkit.inspector.spring.instrument;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.instrument.Bypass;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import dev.dispatchkit.inspector.spring.read.Handlers;
import dev.dispatchkit.inspector.spring.read.StaticFiles;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Keeps a request that has a bypass away from the application's handlers, and tells the suite which handler claims the
 * path.
 */
final class ApplicationHandlerGuard implements HandlerInterceptor, HandlerMapping {
    private final Handlers handlers;
    private final Function<Object, String> names;
    private final Optional<RequestMappingHandlerMapping> applications;
    private final Map<RequestMappingInfo, HandlerMethod> wide = new HashMap<>();

    ApplicationHandlerGuard(
            Handlers handlers, Function<Object, String> names, Optional<RequestMappingHandlerMapping> applications) {
        this.handlers = handlers;
        this.names = names;
        this.applications = applications;
        applications.ifPresent(mapping -> mapping.getHandlerMethods().forEach((info, method) -> {
            if (info.getPatternValues().stream().anyMatch(pattern -> pattern.matches("(?s)/?[^/]*[{*?].*"))) {
                wide.put(info, method);
            }
        }));
    }

    /** Inserts this mapping after the fixture's mapping and before the application's. */
    void install(DispatcherServlet servlet) {
        List<HandlerMapping> all = new ArrayList<>(requireNonNull(servlet.getHandlerMappings()));
        all.add(
                (int) all.stream()
                        .takeWhile(one -> Names.isFixture(one.getClass()))
                        .count(),
                this);
        new Reflected(servlet).set("handlerMappings", all);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        boolean theirs = isGuarded(request)
                && !handlers.isFixture(handler)
                && !Handlers.isImplied(handler)
                && !StaticFiles.lacks(handler, request);
        if (theirs) {
            Bypass.reject(response, names.apply(handler));
        }
        return !theirs;
    }

    /**
     * Rejects a request whose path matches a pattern of the application. Even if that handler would not run, its
     * pattern affects the response, such as 405 instead of 404.
     */
    @Override
    public @Nullable HandlerExecutionChain getHandler(HttpServletRequest request) {
        if (wide.isEmpty() || !isGuarded(request)) {
            return null;
        }
        new Reflected(applications.orElseThrow()).call("initLookupPath", request);
        return wide.entrySet().stream()
                .filter(entry -> entry.getKey().getActivePatternsCondition().getMatchingCondition(request) != null)
                .map(entry -> names.apply(entry.getValue()))
                .min(Comparator.naturalOrder())
                .<HttpRequestHandler>map(name -> (any, response) -> Bypass.reject(response, name))
                .map(HandlerExecutionChain::new)
                .orElse(null);
    }

    private static boolean isGuarded(HttpServletRequest request) {
        return Bypass.of(request).isPresent() && !Servlets.isForErrorPage(request);
    }
}
