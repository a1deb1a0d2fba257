package dev.dispatchkit.inspector.runtime;

import dev.dispatchkit.inspector.core.read.DispatchBuilder;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Proxies;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.runtime.HandlerExceptionResolver;
import dev.dispatchkit.runtime.HandlerMethod;
import dev.dispatchkit.runtime.annotation.ResponseStatus;
import dev.dispatchkit.runtime.exception.HttpMediaTypeNotSupportedException;
import dev.dispatchkit.runtime.exception.HttpMessageNotReadableException;
import dev.dispatchkit.runtime.exception.MissingServletRequestParameterException;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.exchange.Causes;
import dev.dispatchkit.runtime.invocation.Annotations;
import dev.dispatchkit.runtime.recovery.ExceptionHandlers;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out which exception handler the runtime would choose for an exception. */
final class ExceptionHandlerReader {
    private static final Map<Class<?>, String> RUNTIMES_OWN = Map.of(
            HttpMediaTypeNotSupportedException.class, "415",
            MissingServletRequestParameterException.class, "400",
            HttpMessageNotReadableException.class, "400");

    /** No handler can name this type, so only a catch-all handles it. */
    static final class UnknownException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final ExceptionHandlers handlers;
    private final Optional<HandlerExceptionResolver> applications;
    private final Map<Class<?>, String> names;

    ExceptionHandlerReader(List<HandlerExceptionResolver> resolvers) {
        handlers = (ExceptionHandlers) resolvers.get(0);
        applications = resolvers.stream()
                .filter(resolver -> Names.isOwn(resolver.getClass()))
                .findFirst();
        names = Names.apart(Stream.concat(
                        RUNTIMES_OWN.keySet().stream(),
                        handlers.named(holder -> !Names.isFixture(holder.getClass())).stream())
                .toList());
    }

    void list(ListingBuilder listing) {
        names.forEach((type, name) -> listing.exception(name, type));
    }

    void note(HandlerMethod handler, HttpServletRequest request, DispatchBuilder dispatch) {
        names.forEach((type, name) -> {
            List<ExceptionHandlers.Taker> candidates = candidates(handler, type, request);
            if (candidates.isEmpty()) {
                dispatch.addException(new DispatchDescriptor.ExceptionMapping(
                        name, undecided(), applications.isPresent() ? "" : statusOf(type), List.of()));
                return;
            }
            ExceptionHandlers.Taker first = candidates.get(0);
            boolean hides = !first.negotiated() && !first.component().equals(handler.getBean());
            dispatch.addException(new DispatchDescriptor.ExceptionMapping(
                    name,
                    name(first),
                    status(first),
                    candidates.stream()
                            .skip(1)
                            .filter(later -> hides && later.named() == type)
                            .map(ExceptionHandlerReader::name)
                            .toList()));
        });
    }

    /** Returns the application's handler for an exception that the runtime throws, or an empty string. */
    String exceptionHandlerFor(Class<?> type, HttpServletRequest request) {
        return candidates(null, type, request).stream()
                .map(candidate -> (name(candidate) + " " + status(candidate)).strip())
                .findFirst()
                .orElseGet(this::undecided);
    }

    boolean hasCatchAll() {
        return applications.isPresent()
                || !candidates(null, UnknownException.class, Proxies.of(HttpServletRequest.class))
                        .isEmpty();
    }

    String applicationHandler(
            HandlerExceptionResolver resolver,
            @Nullable Object handler,
            Exception exception,
            HttpServletRequest request) {
        if (!resolver.equals(handlers)) {
            return Names.isOwn(resolver.getClass()) ? Names.of(resolver.getClass()) : "";
        }
        List<ExceptionHandlers.Taker> all = Causes.of(exception).stream()
                .flatMap(thrown -> handlers.takers(request, handler, thrown.getClass()).stream())
                .toList();
        return all.isEmpty()
                        || all.stream()
                                .anyMatch(candidate ->
                                        Names.isFixture(candidate.component().getClass()))
                ? ""
                : name(all.get(0));
    }

    private List<ExceptionHandlers.Taker> candidates(
            @Nullable Object handler, Class<?> type, HttpServletRequest request) {
        return handlers.takers(request, handler, type).stream()
                .filter(candidate -> !Names.isFixture(candidate.component().getClass()))
                .toList();
    }

    private String undecided() {
        return applications
                .map(resolver -> "unknown: " + Names.of(resolver.getClass()) + " decides")
                .orElse("");
    }

    private static String name(ExceptionHandlers.Taker candidate) {
        return RuntimeDispatcherReader.name(Names.of(candidate.component().getClass()), candidate.method());
    }

    private static String status(ExceptionHandlers.Taker candidate) {
        return annotated(candidate.method())
                .or(() -> annotated(candidate.component().getClass()))
                .orElse("");
    }

    private static String statusOf(Class<?> type) {
        return ResponseStatusException.class.isAssignableFrom(type)
                ? RUNTIMES_OWN.getOrDefault(type, "its own status")
                : annotated(type).orElse("500");
    }

    private static Optional<String> annotated(AnnotatedElement element) {
        return Optional.ofNullable(element.getAnnotation(ResponseStatus.class))
                .map(status -> String.valueOf(Annotations.status(status).value()));
    }
}
