package dev.dispatchkit.runtime.recovery;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.runtime.HandlerExceptionResolver;
import dev.dispatchkit.runtime.HandlerMethod;
import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.exchange.Causes;
import dev.dispatchkit.runtime.invocation.Call;
import dev.dispatchkit.runtime.invocation.Invokers;
import dev.dispatchkit.runtime.protocol.Accept;
import dev.dispatchkit.runtime.protocol.Fields;
import dev.dispatchkit.runtime.protocol.MediaType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Resolves by {@code @ExceptionHandler} methods: the controller's, then those of each advice that serves it. */
public final class ExceptionHandlers implements HandlerExceptionResolver {
    private static final Logger LOG = LoggerFactory.getLogger(ExceptionHandlers.class);

    /**
     * A handler that would take an exception.
     *
     * @param named the type that it takes the exception as
     * @param negotiated whether it is for some media types only
     */
    public record Taker(Object component, Method method, Class<?> named, boolean negotiated) {}

    private record Advice(AdviceScope scope, HandlerTable table) {}

    private final IdentityHashMap<Object, List<HandlerTable>> byController = new IdentityHashMap<>();
    private final List<HandlerTable> withoutController;

    public ExceptionHandlers(List<Object> controllers, List<Object> orderedAdvice, Invokers invokers) {
        List<Advice> advice = orderedAdvice.stream()
                .map(one -> new Advice(new AdviceScope(one), new HandlerTable(one, invokers)))
                .toList();
        withoutController = advice.stream()
                .filter(one -> one.scope().isEverything())
                .map(Advice::table)
                .toList();
        for (Object controller : controllers) {
            Stream<HandlerTable> serving = advice.stream()
                    .filter(one -> one.scope().covers(controller.getClass()))
                    .map(Advice::table);
            byController.put(
                    controller,
                    Stream.concat(Stream.of(new HandlerTable(controller, invokers)), serving)
                            .toList());
        }
    }

    /** Every exception that some handler of these controllers and advice names. */
    public Set<Class<?>> named(Predicate<Object> components) {
        return Stream.concat(
                        withoutController.stream(),
                        byController.values().stream().flatMap(List::stream))
                .flatMap(table -> table.named(components))
                .collect(toSet());
    }

    /** The handlers that could take an exception of this type, the one that does first. None of them is called. */
    public List<Taker> takers(HttpServletRequest request, @Nullable Object handler, Class<?> type) {
        return tables(handler).stream()
                .flatMap(table -> table.taker(type, accepted(request)).stream())
                .toList();
    }

    private List<HandlerTable> tables(@Nullable Object handler) {
        return handler instanceof HandlerMethod method
                ? byController.getOrDefault(method.getBean(), withoutController)
                : withoutController;
    }

    private static List<MediaType> accepted(HttpServletRequest request) {
        List<MediaType> preferred = Accept.of(request).preferred();
        return preferred.isEmpty() ? List.of(MediaType.ALL) : preferred;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception exception) {
        List<Throwable> chain = Causes.of(exception);
        List<MediaType> accepted = accepted(request);
        HandlerTable.Choice choice = tables(handler).stream()
                .flatMap(table -> table.find(chain, accepted).stream())
                .findFirst()
                .orElse(null);
        if (choice == null) {
            return null;
        }
        if (!choice.offers().isEmpty()) {
            Fields.vary(response, "Accept");
        }
        Call call = new Call(
                request,
                response,
                handler instanceof HandlerMethod method ? method : null,
                choice.offers(),
                Stream.concat(Stream.of(choice.matched()), chain.stream()).toList());
        try {
            return requireNonNullElse(choice.invoker().invoke(call), new ModelAndView());
        } catch (Exception e) {
            // Throwing the exception again is how a handler declines it.
            if (!chain.contains(e)) {
                LOG.warn(
                        "The exception handler {} failed",
                        StartupException.name(choice.invoker().method()),
                        e);
            }
            Drafts.discard(response);
            return null;
        }
    }
}
