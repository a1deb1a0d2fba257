package dev.dispatchkit.runtime;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mistake that stops the start. The message names the method, the component or the setting. */
public final class StartupException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StartupException(String message) {
        super(message, null, true, false);
    }

    public StartupException(String message, Throwable cause) {
        super(message, cause, true, false);
    }

    /** A mistake in a controller's or an advice's method. */
    public static StartupException in(Method method, @Nullable String problem) {
        return new StartupException(name(method) + ": " + problem);
    }

    /** A method as messages name it. */
    public static String name(Method method) {
        return method.getDeclaringClass().getName() + "." + method.getName()
                + Stream.of(method.getParameterTypes())
                        .map(Class::getSimpleName)
                        .collect(joining(", ", "(", ")"));
    }
}
