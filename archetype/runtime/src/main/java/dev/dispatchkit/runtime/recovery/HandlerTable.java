package dev.dispatchkit.runtime.recovery;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.annotation.ExceptionHandler;
import dev.dispatchkit.runtime.invocation.Annotations;
import dev.dispatchkit.runtime.invocation.Invoker;
import dev.dispatchkit.runtime.invocation.Invokers;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The exception handlers of one controller or advice. */
final class HandlerTable {
    /** A handler, and the exception or cause that it was chosen for. */
    record Choice(Invoker invoker, Throwable matched) {}

    private final Map<Class<?>, Invoker> byType = new HashMap<>();

    HandlerTable(Object component, Invokers invokers) {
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
        for (Class<?> type : listed.isEmpty() ? taken : listed) {
            if (!taken.isEmpty() && taken.stream().noneMatch(parameter -> parameter.isAssignableFrom(type))) {
                throw new StartupException("it handles " + type.getName() + ", which its parameter cannot take");
            }
            Invoker other = byType.putIfAbsent(type, invoker);
            if (other != null) {
                throw new StartupException(
                        type.getName() + " is already handled by " + StartupException.name(other.method()));
            }
        }
    }

    /** The closest type for the outermost exception that has any. */
    Optional<Choice> find(List<Throwable> chain) {
        for (Throwable thrown : chain) {
            for (Class<?> type = thrown.getClass(); type != null; type = type.getSuperclass()) {
                Invoker invoker = byType.get(type);
                if (invoker != null) {
                    return Optional.of(new Choice(invoker, thrown));
                }
            }
        }
        return Optional.empty();
    }
}
