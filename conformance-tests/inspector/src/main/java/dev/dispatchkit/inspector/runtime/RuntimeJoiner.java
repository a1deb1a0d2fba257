package dev.dispatchkit.inspector.runtime;

import dev.dispatchkit.inspector.core.dryrun.DryRun;
import dev.dispatchkit.inspector.core.join.Bypass;
import dev.dispatchkit.inspector.core.join.Joiner;
import dev.dispatchkit.inspector.core.join.ResolvedBy;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import dev.dispatchkit.runtime.HandlerExceptionResolver;
import dev.dispatchkit.runtime.HandlerMethod;
import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.annotation.ResponseStatus;
import dev.dispatchkit.runtime.dispatch.Inspection;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.invocation.Annotations;
import dev.dispatchkit.runtime.resource.FileHandler;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;

/** Joins one DispatcherServlet of the runtime. */
record RuntimeJoiner(Inspection servlet, RuntimeDispatcher reader) implements Joiner {
    @Override
    public void admit(Bypass bypass) {
        servlet.decorate(interceptor -> Names.isFixture(interceptor.getClass())
                ? interceptor
                : new BypassableInterceptor(
                        interceptor, bypass.interceptorBypass(interceptor, reader.interceptors.apply(interceptor))));
    }

    @Override
    public void observe() {
        servlet.decorateResolvers(this::reporting);
    }

    /** The resolver, which now names whatever of the application's takes an exception of the fixture's requests. */
    private HandlerExceptionResolver reporting(HandlerExceptionResolver resolver) {
        return (request, response, handler, exception) -> {
            Optional<DryRun> marked = DryRun.of(request);
            if (marked.isPresent()) {
                marked.get().failed(exception);
                ModelAndView answer = resolver.resolveException(request, response, handler, exception);
                marked.get()
                        .asked(answer == null ? "" : reader.takers.own(resolver, handler, exception, request), true);
                return answer;
            }
            String taker = request.getRequestURI().contains("/conformance/")
                    ? reader.takers.own(resolver, handler, exception, request)
                    : "";
            if (!taker.isEmpty()) {
                ResolvedBy.name(
                        response,
                        taker,
                        kindOf(exception),
                        taker.equals(reader.takers.own(resolver, null, new Takers.Unforeseen(), request)));
            }
            ModelAndView view = resolver.resolveException(request, response, handler, exception);
            if (view == null) {
                ResolvedBy.withdraw(response);
            }
            return view;
        };
    }

    /** With no class path to search, an annotated exception counts as one that the application may have. */
    private static ResolvedBy.Kind kindOf(Exception exception) {
        if (exception instanceof ResponseStatusException) {
            return ResolvedBy.Kind.FRAMEWORK;
        }
        return Annotations.find(exception.getClass(), ResponseStatus.class).isPresent()
                ? ResolvedBy.Kind.ANNOTATED
                : ResolvedBy.Kind.UNEXPECTED;
    }

    /** Turns a request that has a bypass back from the application's handlers. */
    static boolean guard(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Object owner = handler instanceof HandlerMethod method ? method.getBean() : handler;
        boolean applications = handler instanceof FileHandler file
                ? !file.source().toString().startsWith("/conformance/") && RuntimeDispatcher.exists(file)
                : Names.isOwn(owner.getClass());
        if (Bypass.of(request).isEmpty() || Servlets.isForErrorPage(request) || !applications) {
            return true;
        }
        String name = Names.of(owner.getClass());
        Bypass.turnBack(
                response,
                handler instanceof HandlerMethod method
                        ? RuntimeDispatcher.name(name, method.getMethod())
                        : handler instanceof FileHandler ? "static files" : name);
        return false;
    }
}
