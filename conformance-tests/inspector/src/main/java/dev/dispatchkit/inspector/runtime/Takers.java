package dev.dispatchkit.inspector.runtime;

import dev.dispatchkit.inspector.core.read.Dispatch;
import dev.dispatchkit.inspector.core.read.Listing;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Stubs;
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

/** Where an exception goes on the runtime. */
final class Takers {
    private static final Map<Class<?>, String> RUNTIMES_OWN = Map.of(
            HttpMediaTypeNotSupportedException.class, "415",
            MissingServletRequestParameterException.class, "400",
            HttpMessageNotReadableException.class, "400");

    /** No handler can name it. */
    static final class Unforeseen extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final ExceptionHandlers handlers;
    private final Optional<HandlerExceptionResolver> applications;
    private final Map<Class<?>, String> names;

    Takers(List<HandlerExceptionResolver> resolvers) {
        handlers = (ExceptionHandlers) resolvers.get(0);
        applications = resolvers.stream()
                .filter(resolver -> Names.isOwn(resolver.getClass()))
                .findFirst();
        names = Names.apart(Stream.concat(
                        RUNTIMES_OWN.keySet().stream(),
                        handlers.named(holder -> !Names.isFixture(holder.getClass())).stream())
                .toList());
    }

    void list(Listing listing) {
        names.forEach((type, name) -> listing.exception(name, type));
    }

    void note(HandlerMethod handler, HttpServletRequest request, Dispatch dispatch) {
        names.forEach((type, name) -> {
            List<ExceptionHandlers.Taker> takers = takers(handler, type, request);
            if (takers.isEmpty()) {
                dispatch.add(
                        "exceptions",
                        Dispatch.exception(
                                name, undecided(), applications.isPresent() ? "" : statusOf(type), List.of()));
                return;
            }
            ExceptionHandlers.Taker first = takers.get(0);
            boolean hides = !first.negotiated() && !first.component().equals(handler.getBean());
            dispatch.add(
                    "exceptions",
                    Dispatch.exception(
                            name,
                            name(first),
                            status(first),
                            takers.stream()
                                    .skip(1)
                                    .filter(later -> hides && later.named() == type)
                                    .map(Takers::name)
                                    .toList()));
        });
    }

    /** The application's handler for an exception of the runtime, or empty. */
    String takerOf(Class<?> type, HttpServletRequest request) {
        return takers(null, type, request).stream()
                .map(taker -> (name(taker) + " " + status(taker)).strip())
                .findFirst()
                .orElseGet(this::undecided);
    }

    boolean hasCatchAll() {
        return applications.isPresent()
                || !takers(null, Unforeseen.class, Stubs.of(HttpServletRequest.class))
                        .isEmpty();
    }

    String own(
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
                                .anyMatch(taker ->
                                        Names.isFixture(taker.component().getClass()))
                ? ""
                : name(all.get(0));
    }

    private List<ExceptionHandlers.Taker> takers(@Nullable Object handler, Class<?> type, HttpServletRequest request) {
        return handlers.takers(request, handler, type).stream()
                .filter(taker -> !Names.isFixture(taker.component().getClass()))
                .toList();
    }

    private String undecided() {
        return applications
                .map(resolver -> "unknown: " + Names.of(resolver.getClass()) + " decides")
                .orElse("");
    }

    private static String name(ExceptionHandlers.Taker taker) {
        return RuntimeDispatcher.name(Names.of(taker.component().getClass()), taker.method());
    }

    private static String status(ExceptionHandlers.Taker taker) {
        return annotated(taker.method())
                .or(() -> annotated(taker.component().getClass()))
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
