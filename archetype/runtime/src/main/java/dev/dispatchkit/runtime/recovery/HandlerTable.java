package dev.dispatchkit.runtime.recovery;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.annotation.ExceptionHandler;
import dev.dispatchkit.runtime.invocation.Annotations;
import dev.dispatchkit.runtime.invocation.Invoker;
import dev.dispatchkit.runtime.invocation.Invokers;
import dev.dispatchkit.runtime.protocol.MediaType;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The exception handlers of one controller or advice. */
final class HandlerTable {
    /** A handler, the types that it produces, and the exception or cause that it was chosen for. */
    record Choice(Invoker invoker, List<MediaType> offers, Throwable matched) {}

    private record Entry(Invoker invoker, List<MediaType> offers) {}

    private final Map<Class<?>, Map<MediaType, Entry>> byType = new HashMap<>();

    private final Object component;

    HandlerTable(Object component, Invokers invokers) {
        this.component = component;
        for (Method method : Annotations.methods(component.getClass(), ExceptionHandler.class)) {
            try {
                add(invokers.prepare(component, method));
            } catch (StartupException e) {
                throw StartupException.in(method, e.getMessage());
            }
        }
    }

    private void add(Invoker invoker) {
        List<Class<?>> taken = Stream.of(invoker.method().getParameterTypes())
                .filter(Throwable.class::isAssignableFrom)
                .toList();
        List<Class<?>> listed = List.<Class<?>>of(
                invoker.method().getAnnotation(ExceptionHandler.class).value());
        if (listed.isEmpty() && taken.isEmpty()) {
            throw new StartupException("it names no exception, in @ExceptionHandler or as a parameter");
        }
        Entry entry = new Entry(invoker, offers(invoker));
        for (Class<?> type : listed.isEmpty() ? taken : listed) {
            if (!taken.isEmpty() && taken.stream().noneMatch(parameter -> parameter.isAssignableFrom(type))) {
                throw new StartupException("it handles " + type.getName() + ", which its parameter cannot take");
            }
            for (MediaType offer : entry.offers().isEmpty() ? List.of(MediaType.ALL) : entry.offers()) {
                Entry other =
                        byType.computeIfAbsent(type, key -> new HashMap<>()).putIfAbsent(offer, entry);
                if (other != null) {
                    throw new StartupException(type.getName() + " is already handled by "
                            + StartupException.name(other.invoker().method()));
                }
            }
        }
    }

    private static List<MediaType> offers(Invoker invoker) {
        return Stream.of(invoker.method().getAnnotation(ExceptionHandler.class).produces())
                .map(text -> Optional.ofNullable(MediaType.parse(text))
                        .orElseThrow(() -> new StartupException("'" + text + "' is not a media type")))
                .distinct()
                .toList();
    }

    Stream<Class<?>> named(Predicate<Object> components) {
        return components.test(component) ? byType.keySet().stream() : Stream.of();
    }

    /** The handler for an exception of this type that has no cause. */
    Optional<ExceptionHandlers.Taker> taker(Class<?> thrown, List<MediaType> accepted) {
        return accepted.stream()
                .flatMap(range -> Stream.<Class<?>>iterate(thrown, Objects::nonNull, Class::getSuperclass)
                        .flatMap(type -> best(byType.getOrDefault(type, Map.of()), range).stream()
                                .map(entry -> new ExceptionHandlers.Taker(
                                        entry.invoker().component(),
                                        entry.invoker().method(),
                                        type,
                                        !entry.offers().isEmpty()))))
                .findFirst();
    }

    /** For the first accepted range that has a handler: the closest type for the outermost exception that has any. */
    Optional<Choice> find(List<Throwable> chain, List<MediaType> accepted) {
        return accepted.stream().flatMap(range -> find(chain, range).stream()).findFirst();
    }

    private Optional<Choice> find(List<Throwable> chain, MediaType range) {
        for (Throwable thrown : chain) {
            for (Class<?> type = thrown.getClass(); type != null; type = type.getSuperclass()) {
                Optional<Entry> entry = best(byType.getOrDefault(type, Map.of()), range);
                if (entry.isPresent()) {
                    return Optional.of(
                            new Choice(entry.get().invoker(), entry.get().offers(), thrown));
                }
            }
        }
        return Optional.empty();
    }

    /** The one that names the range, then the narrowest. The alphabet settles the rest. */
    private static Optional<Entry> best(Map<MediaType, Entry> entries, MediaType range) {
        return entries.keySet().stream()
                .filter(range::overlaps)
                .min(Comparator.comparing((MediaType offer) -> !offer.hasSameName(range))
                        .thenComparingInt(MediaType::breadth)
                        .thenComparing(MediaType::toString))
                .map(entries::get);
    }
}
