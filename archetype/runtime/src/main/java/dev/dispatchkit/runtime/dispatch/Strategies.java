package dev.dispatchkit.runtime.dispatch;

import dev.dispatchkit.runtime.ArgumentResolver;
import dev.dispatchkit.runtime.HandlerAdapter;
import dev.dispatchkit.runtime.HandlerChain;
import dev.dispatchkit.runtime.HandlerExceptionResolver;
import dev.dispatchkit.runtime.HandlerInterceptor;
import dev.dispatchkit.runtime.HandlerMapping;
import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.RequestCondition;
import dev.dispatchkit.runtime.RequestHandler;
import dev.dispatchkit.runtime.RequestPath;
import dev.dispatchkit.runtime.ReturnValueHandler;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.ViewResolver;
import dev.dispatchkit.runtime.annotation.Controller;
import dev.dispatchkit.runtime.annotation.ControllerAdvice;
import dev.dispatchkit.runtime.exception.NoHandlerFoundException;
import dev.dispatchkit.runtime.invocation.Annotations;
import dev.dispatchkit.runtime.invocation.Invokers;
import dev.dispatchkit.runtime.invocation.Json;
import dev.dispatchkit.runtime.recovery.ErrorPage;
import dev.dispatchkit.runtime.recovery.ExceptionHandlers;
import dev.dispatchkit.runtime.recovery.Statuses;
import dev.dispatchkit.runtime.resource.StaticResources;
import dev.dispatchkit.runtime.routing.Match;
import dev.dispatchkit.runtime.routing.Router;
import dev.dispatchkit.runtime.server.WebServerFactory;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** A DispatcherServlet's components, sorted into their roles, with the built-in ones in their places. */
final class Strategies {
    private static final List<Class<?>> ROLES = List.of(
            HandlerInterceptor.class,
            MappedInterceptor.class,
            HandlerMapping.class,
            HandlerAdapter.class,
            HandlerExceptionResolver.class,
            ArgumentResolver.class,
            ReturnValueHandler.class,
            RequestCondition.Factory.class,
            ViewResolver.class,
            JsonMapper.class);

    final List<MappedInterceptor> interceptors;
    final List<HandlerExceptionResolver> resolvers = new ArrayList<>();
    final List<HandlerMapping> mappings = new ArrayList<>();
    final Views views;

    private final List<?> components;
    private final Router router;
    private final HandlerChain errorPage;

    private final List<HandlerAdapter> adapters = new ArrayList<>();

    Strategies(List<?> components, int maxBodyBytes) {
        this.components = components;
        components.stream().filter(component -> !hasRole(component)).findFirst().ifPresent(stray -> {
            throw new StartupException(stray.getClass().getName()
                    + " has no role in a DispatcherServlet. Does it lack @Controller or @ControllerAdvice?");
        });
        Json json = new Json(all(JsonMapper.class).stream().findFirst().orElse(null));
        Invokers invokers =
                new Invokers(all(ArgumentResolver.class), all(ReturnValueHandler.class), json, maxBodyBytes);
        List<Object> controllers = annotated(Controller.class);
        router = new Router(controllers, invokers, all(RequestCondition.Factory.class));
        errorPage = new HandlerChain(new ErrorPage(json));
        mappings.add(router);
        all(HandlerMapping.class).stream()
                .sorted(Comparator.comparing(StaticResources.class::isInstance))
                .forEach(mappings::add);
        adapters.addAll(all(HandlerAdapter.class));
        adapters.add(new BuiltInAdapter());
        resolvers.add(new ExceptionHandlers(controllers, annotated(ControllerAdvice.class), invokers));
        resolvers.addAll(all(HandlerExceptionResolver.class));
        resolvers.add(new Statuses());
        views = new Views(all(ViewResolver.class));
        interceptors = components.stream()
                .map(component ->
                        component instanceof HandlerInterceptor bare ? new MappedInterceptor(bare) : component)
                .filter(MappedInterceptor.class::isInstance)
                .map(MappedInterceptor.class::cast)
                .sorted(Comparator.comparingInt(MappedInterceptor::order))
                .toList();
    }

    static boolean hasRole(Object component) {
        return ROLES.stream().anyMatch(role -> role.isInstance(component))
                || has(component, Controller.class)
                || has(component, ControllerAdvice.class);
    }

    /** An error dispatch reaches only a mapping that names its path, so that no catch-all can swallow it. */
    HandlerChain handlerFor(HttpServletRequest request, RequestPath path) {
        if (isErrorDispatch(request, path) && !router.hasLiteral(request, path)) {
            return errorPage;
        }
        for (HandlerMapping mapping : mappings) {
            HandlerChain chain = mapping.getHandler(request, path);
            if (chain != null) {
                return chain;
            }
        }
        throw new NoHandlerFoundException();
    }

    /** Where the answer is partly sent, Tomcat includes the error page. */
    private static boolean isErrorDispatch(HttpServletRequest request, RequestPath path) {
        DispatcherType dispatch = request.getDispatcherType();
        return dispatch == DispatcherType.ERROR
                || (dispatch == DispatcherType.INCLUDE
                        && request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) != null
                        && path.toString().equals(WebServerFactory.ERROR_PATH));
    }

    HandlerAdapter adapterFor(Object handler) {
        for (HandlerAdapter adapter : adapters) {
            if (adapter.supports(handler)) {
                return adapter;
            }
        }
        throw new IllegalStateException(
                "No HandlerAdapter supports " + handler.getClass().getName());
    }

    private <T> List<T> all(Class<T> role) {
        return components.stream()
                .filter(role::isInstance)
                .map(role::cast)
                .sorted(Comparator.comparingInt(Annotations::order))
                .toList();
    }

    private List<Object> annotated(Class<? extends Annotation> marker) {
        return all(Object.class).stream()
                .filter(component -> has(component, marker))
                .toList();
    }

    private static boolean has(Object component, Class<? extends Annotation> marker) {
        return Annotations.find(component.getClass(), marker).isPresent();
    }

    private static final class BuiltInAdapter implements HandlerAdapter {
        @Override
        public boolean supports(Object handler) {
            return handler instanceof Match || handler instanceof RequestHandler;
        }

        @Override
        public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
                throws Exception {
            if (handler instanceof Match match) {
                return match.invoke(request, response);
            }
            ((RequestHandler) handler).handleRequest(request, response);
            return null;
        }
    }
}
