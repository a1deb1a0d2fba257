package dev.dispatchkit.runtime.dispatch;

import dev.dispatchkit.runtime.HandlerChain;
import dev.dispatchkit.runtime.HandlerExceptionResolver;
import dev.dispatchkit.runtime.HandlerInterceptor;
import dev.dispatchkit.runtime.HandlerMapping;
import dev.dispatchkit.runtime.RequestPath;
import dev.dispatchkit.runtime.routing.Router;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Internal. What the fixture may ask of a {@link DispatcherServlet}. Nothing here runs a handler or an interceptor. */
public final class Inspection {
    /** An interceptor with its patterns. */
    public record Scope(HandlerInterceptor interceptor, List<String> included, List<String> excluded) {}

    private final Strategies strategies;

    public Inspection(DispatcherServlet servlet) {
        strategies = servlet.strategies();
    }

    public Router router() {
        return (Router) mappings().get(0);
    }

    /** In the order in which they are asked. */
    public List<HandlerMapping> mappings() {
        return List.copyOf(strategies.mappings);
    }

    /** In the order in which they are asked. */
    public List<HandlerExceptionResolver> resolvers() {
        return List.copyOf(strategies.resolvers);
    }

    public List<Scope> scopes() {
        return strategies.interceptors.stream().map(MappedInterceptor::scope).toList();
    }

    /** The handler with all its interceptors. Throws what the dispatch would. */
    public HandlerChain chainFor(HttpServletRequest request) {
        RequestPath path = RequestPath.of(request);
        HandlerChain chain = strategies.handlerFor(request, path);
        Stream<HandlerInterceptor> mapped = strategies.interceptors.stream()
                .filter(one -> one.appliesTo(request.getMethod(), path))
                .map(MappedInterceptor::interceptor);
        return new HandlerChain(
                chain.handler(),
                Stream.concat(chain.interceptors().stream(), mapped).toList());
    }

    /** Puts another resolver in the place of each. */
    public void decorateResolvers(UnaryOperator<HandlerExceptionResolver> decorator) {
        for (int i = 0; i < strategies.resolvers.size(); i++) {
            strategies.resolvers.set(i, decorator.apply(strategies.resolvers.get(i)));
        }
    }

    /** Puts another interceptor in the place of each. */
    public void decorate(UnaryOperator<HandlerInterceptor> decorator) {
        strategies.interceptors.forEach(mapped -> mapped.decorate(decorator));
    }
}
