package dev.dispatchkit.inspector.spring.read;

import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

/** {@link ResponseEntityExceptionHandler} has one final handler, which leaves each exception to methods that an application overrides. */
final class ExceptionHandlerOverrides {
    private ExceptionHandlerOverrides() {}

    /** The override that is nearest to the exception's type, or else the handler itself. */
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
        // The last hook takes the body, and not the exception.
        return Stream.<Class<?>>iterate(exception, Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> overrides.stream().filter(method -> method.getParameterTypes()[0] == type))
                .findFirst()
                .orElse(handler);
    }
}
