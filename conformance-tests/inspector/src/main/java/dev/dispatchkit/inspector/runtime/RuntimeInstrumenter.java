package dev.dispatchkit.inspector.runtime;

import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.instrument.Bypass;
import dev.dispatchkit.inspector.core.instrument.Instrumenter;
import dev.dispatchkit.inspector.core.instrument.ResolvedBy;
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

/** Instruments one DispatcherServlet of the runtime. */
record RuntimeInstrumenter(Inspection servlet, RuntimeDispatcherReader reader) implements Instrumenter {
    @Override
    public void installBypass(Bypass bypass) {
        servlet.decorate(interceptor -> Names.isFixture(interceptor.getClass())
                ? interceptor
                : new BypassableInterceptor(
                        interceptor, bypass.interceptorBypass(interceptor, reader.interceptors.apply(interceptor))));
    }

    @Override
    public void reportExceptionHandlers() {
        servlet.decorateResolvers(this::reporting);
    }

    /**
     * Wraps a resolver, so that it reports which of the application's exception handlers resolves an exception of the
     * suite's requests.
     */
    private HandlerExceptionResolver reporting(HandlerExceptionResolver resolver) {
        return (request, response, handler, exception) -> {
            Optional<TracedRequest> marked = TracedRequest.of(request);
            if (marked.isPresent()) {
                marked.get().failed(exception);
                ModelAndView answer = resolver.resolveException(request, response, handler, exception);
                marked.get()
                        .exceptionResolved(
                                answer == null
                                        ? ""
                                        : reader.exceptionHandlers.applicationHandler(
                                                resolver, handler, exception, request),
                                true);
                return answer;
            }
            String exceptionHandler = request.getRequestURI().contains("/conformance/")
                    ? reader.exceptionHandlers.applicationHandler(resolver, handler, exception, request)
                    : "";
            if (!exceptionHandler.isEmpty()) {
                ResolvedBy.name(
                        response,
                        exceptionHandler,
                        kindOf(exception),
                        exceptionHandler.equals(reader.exceptionHandlers.applicationHandler(
                                resolver, null, new ExceptionHandlerReader.UnknownException(), request)));
            }
            ModelAndView view = resolver.resolveException(request, response, handler, exception);
            if (view == null) {
                ResolvedBy.withdraw(response);
            }
            return view;
        };
    }

    /** The class path is not scanned here, so the application is assumed to have annotated exceptions of its own. */
    private static ResolvedBy.Kind kindOf(Exception exception) {
        if (exception instanceof ResponseStatusException) {
            return ResolvedBy.Kind.FRAMEWORK;
        }
        return Annotations.find(exception.getClass(), ResponseStatus.class).isPresent()
                ? ResolvedBy.Kind.ANNOTATED
                : ResolvedBy.Kind.UNEXPECTED;
    }

    /** Rejects a request that has a bypass if it is about to reach a handler of the application. */
    static boolean guard(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Object owner = handler instanceof HandlerMethod method ? method.getBean() : handler;
        boolean applications = handler instanceof FileHandler file
                ? !file.source().toString().startsWith("/conformance/") && RuntimeDispatcherReader.exists(file)
                : Names.isOwn(owner.getClass());
        if (Bypass.of(request).isEmpty() || Servlets.isForErrorPage(request) || !applications) {
            return true;
        }
        String name = Names.of(owner.getClass());
        Bypass.reject(
                response,
                handler instanceof HandlerMethod method
                        ? RuntimeDispatcherReader.name(name, method.getMethod())
                        : handler instanceof FileHandler ? "static files" : name);
        return false;
    }
}
