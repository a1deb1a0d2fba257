package dev.dispatchkit.inspector.runtime;

import dev.dispatchkit.inspector.core.dryrun.HandlerStub;
import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.reflect.UnreadableException;
import dev.dispatchkit.runtime.HandlerAdapter;
import dev.dispatchkit.runtime.HandlerMethod;
import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.dispatch.Inspection;
import dev.dispatchkit.runtime.http.HttpStatus;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A handler adapter that comes first in the DispatcherServlet, and accepts only dry runs. It is installed by
 * reflection, because the application may use an older runtime.
 */
final class RuntimeHandlerStub implements HandlerStub, HandlerAdapter {
    private final Reflected strategies;
    private final RuntimeDispatcherReader reader;
    private final List<HandlerAdapter> others;

    RuntimeHandlerStub(Inspection servlet, RuntimeDispatcherReader reader) {
        this.reader = reader;
        strategies = new Reflected(servlet).field("strategies");
        others = strategies.field("adapters").items().stream()
                .map(one -> one.as(HandlerAdapter.class))
                .toList();
    }

    @Override
    public synchronized void install(HttpServletRequest request) {
        if (strategies.field("adapters").items().size() == others.size()) {
            strategies.set(
                    "adapters", Stream.concat(Stream.of(this), others.stream()).toList());
        }
    }

    /** The runtime's built-in handlers may run, since they only serve files, OPTIONS and the error page. */
    @Override
    public boolean supports(Object handler) {
        return TracedRequest.current().filter(TracedRequest::isDry).isPresent()
                && (handler instanceof HandlerMethod
                        || !handler.getClass().getName().startsWith("dev.dispatchkit.runtime."));
    }

    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        TracedRequest traced = TracedRequest.current().orElseThrow();
        if (traced.takeErrorPage(request)) {
            return others.stream()
                    .filter(one -> one.supports(handler))
                    .findFirst()
                    .orElseThrow()
                    .handle(request, response, handler);
        }
        if (handler instanceof HandlerMethod method
                && traced.startBinding(reader.named(handler).name(), response)) {
            try {
                new RuntimeBinding(method, request, response, traced).run();
            } catch (UnreadableException e) {
                traced.binding().unknown("the handler's arguments cannot be read, " + UnreadableException.why(e));
            }
            return null;
        }
        Throwable thrown = traced.reachHandler(reader.named(handler).name(), response, RuntimeHandlerStub::sample)
                .orElse(null);
        if (thrown != null) {
            throw thrown instanceof Exception exception ? exception : new ServletException(thrown);
        }
        return null;
    }

    private static Optional<?> sample(Class<?> type) {
        return type == HttpStatus.class ? Optional.of(HttpStatus.CONFLICT) : Optional.empty();
    }
}
