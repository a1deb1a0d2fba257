package dev.dispatchkit.inspector.runtime;

import dev.dispatchkit.inspector.core.dryrun.Door;
import dev.dispatchkit.inspector.core.dryrun.DryRun;
import dev.dispatchkit.inspector.core.reflect.Peek;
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

/** The first of a DispatcherServlet's adapters. It takes a dry run, and no other request. It is put there by reflection, since the application's runtime may be older. */
final class RuntimeDoor implements Door, HandlerAdapter {
    private final Peek strategies;
    private final RuntimeDispatcher reader;
    private final List<HandlerAdapter> others;

    RuntimeDoor(Inspection servlet, RuntimeDispatcher reader) {
        this.reader = reader;
        strategies = new Peek(servlet).field("strategies");
        others = strategies.field("adapters").items().stream()
                .map(one -> one.as(HandlerAdapter.class))
                .toList();
    }

    @Override
    public synchronized void keep(HttpServletRequest request) {
        if (strategies.field("adapters").items().size() == others.size()) {
            strategies.set(
                    "adapters", Stream.concat(Stream.of(this), others.stream()).toList());
        }
    }

    /** The runtime's own handlers serve files, OPTIONS and the error page. */
    @Override
    public boolean supports(Object handler) {
        return DryRun.current().filter(DryRun::isDry).isPresent()
                && (handler instanceof HandlerMethod
                        || !handler.getClass().getName().startsWith("dev.dispatchkit.runtime."));
    }

    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        DryRun run = DryRun.current().orElseThrow();
        if (run.takeErrorPage(request)) {
            return others.stream()
                    .filter(one -> one.supports(handler))
                    .findFirst()
                    .orElseThrow()
                    .handle(request, response, handler);
        }
        Throwable thrown = run.arrive(reader.named(handler).name(), response, RuntimeDoor::sample)
                .orElse(null);
        if (thrown != null) {
            throw thrown instanceof Exception exception ? exception : new ServletException(thrown);
        }
        return null;
    }

    private static Optional<?> sample(Class<?> type) {
        return Optional.of(HttpStatus.CONFLICT).filter(any -> type == HttpStatus.class);
    }
}
