package dev.dispatchkit.runtime.invocation;

import dev.dispatchkit.runtime.ArgumentResolver;
import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.ReturnValueHandler;
import dev.dispatchkit.runtime.annotation.ResponseStatus;
import jakarta.servlet.ServletException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An annotated method on its component, ready to be called. */
public final class Invoker {
    private final Object component;
    private final Method method;
    private final ArgumentResolver.Argument[] arguments;
    private final Consumer<@Nullable Object[]> validation;
    private final ReturnValueHandler.Result result;
    private final @Nullable ResponseStatus status;

    Invoker(
            Object component,
            Method method,
            List<ArgumentResolver.Argument> arguments,
            Consumer<@Nullable Object[]> validation,
            ReturnValueHandler.Result result) {
        this.component = component;
        this.method = method;
        this.arguments = arguments.toArray(ArgumentResolver.Argument[]::new);
        this.validation = validation;
        this.result = result;
        status = statusOf(component, method);
        method.setAccessible(true);
    }

    static @Nullable ResponseStatus statusOf(Object component, Method method) {
        return (ResponseStatus) Annotations.find(method, ResponseStatus.class)
                .or(() -> Annotations.find(component.getClass(), ResponseStatus.class))
                .orElse(null);
    }

    public Object component() {
        return component;
    }

    public Method method() {
        return method;
    }

    /** Gives what is to be rendered, or null if the answer is written. */
    public @Nullable ModelAndView invoke(Call call) throws Exception {
        @Nullable Object[] values = new Object[arguments.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = arguments[i].resolve(call);
        }
        validation.accept(values);
        Object returned;
        try {
            returned = method.invoke(component, values);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof Exception thrown
                    ? thrown
                    : new ServletException("The handler failed", e.getCause());
        }
        if (call.isSettled()) {
            return null;
        }
        if (status != null && !status.reason().isEmpty()) {
            call.getResponse().sendError(Annotations.status(status).value(), status.reason());
            return null;
        }
        if (status != null) {
            call.getResponse().setStatus(Annotations.status(status).value());
        }
        return result.handle(returned, call);
    }
}
