package dev.dispatchkit.inspector.spring.read;

import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

/**
 * Finds the method that really handles an exception in a subclass of {@link ResponseEntityExceptionHandler}. That class
 * has one final handler, which delegates to methods that applications override.
 */
final class ExceptionHandlerOverrides {
    private ExceptionHandlerOverrides() {}

    /** Returns the override for the closest supertype of the exception, or else the handler itself. */
    static Method deciding(Class<?> holder, Method handler, Class<?> exception) {
        if (handler.getDeclaringClass() != ResponseEntityExceptionHandler.class) {
            return handler;
        }
        List<Method> overrides = Stream.of(ReflectionUtils.getUniqueDeclaredMethods(holder))
                .filter(method -> method.getDeclaringClass() != ResponseEntityExceptionHandler.class
                        && method.getParameterCount() > 0
                        && Throwable.class.isAssignableFrom(method.getParameterTypes()[0])
                        && ReflectionUtils.findMethod(
                                        ResponseEntityExceptionHandler.class,
                                        method.getName(),
                                        method.getParameterTypes())
                                != null)
                .sorted(Comparator.comparing(Method::getName))
                .toList();
        // The method that receives the body instead of the exception is not considered.
        return Stream.<Class<?>>iterate(exception, Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> overrides.stream().filter(method -> method.getParameterTypes()[0] == type))
                .findFirst()
                .orElse(handler);
    }
}
