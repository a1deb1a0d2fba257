package dev.dispatchkit.runtime.invocation;

import dev.dispatchkit.runtime.ArgumentResolver;
import dev.dispatchkit.runtime.HandlerMethod;
import dev.dispatchkit.runtime.Model;
import dev.dispatchkit.runtime.ReturnValueHandler;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.WebRequest;
import dev.dispatchkit.runtime.annotation.ExceptionHandler;
import dev.dispatchkit.runtime.annotation.ModelAttribute;
import dev.dispatchkit.runtime.annotation.PathVariable;
import dev.dispatchkit.runtime.annotation.RequestBody;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.security.Principal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prepares methods for their calls. Whatever could not work at a call is refused here. */
public final class Invokers {
    private final List<ArgumentResolver> resolvers;
    private final List<ReturnValueHandler> handlers;
    private final Json json;
    private final int maxBodyBytes;
    private @Nullable Constraints constraints;

    public Invokers(List<ArgumentResolver> resolvers, List<ReturnValueHandler> handlers, Json json, int maxBodyBytes) {
        this.resolvers = resolvers;
        this.handlers = handlers;
        this.json = json;
        this.maxBodyBytes = maxBodyBytes;
    }

    public Invoker prepare(Object component, Method method) {
        List<ArgumentResolver.Argument> arguments = Stream.of(method.getParameters())
                .map(parameter -> argument(component, parameter))
                .toList();
        ReturnValueHandler.Result result = handlers.stream()
                .map(handler -> handler.bind(method))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> new ReturnValues(component, method, new BodyWriter(json)));
        return new Invoker(component, method, arguments, validation(component, method), result);
    }

    /** The path variables that every pattern of the method must have. */
    public static List<String> requiredVariables(Method method) {
        return Stream.of(method.getParameters())
                .filter(parameter -> parameter.isAnnotationPresent(PathVariable.class)
                        && parameter.getAnnotation(PathVariable.class).required()
                        && parameter.getType() != Optional.class
                        && parameter.getType() != Map.class
                        && !Nullness.isNullable(parameter))
                .map(parameter -> NamedValue.name(parameter, parameter.getAnnotation(PathVariable.class)))
                .toList();
    }

    private ArgumentResolver.Argument argument(Object component, Parameter parameter) {
        return resolvers.stream()
                .map(resolver -> resolver.bind(parameter))
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> NamedValue.of(parameter))
                .or(() -> Optional.ofNullable(parameter.getAnnotation(RequestBody.class))
                        .map(body -> new BodyReader(
                                component.getClass(),
                                parameter,
                                body.required() && !Nullness.isNullable(parameter),
                                json,
                                maxBodyBytes)))
                .or(() -> byType(parameter))
                .orElseThrow(
                        () -> new StartupException(
                                "nothing resolves the parameter '" + parameter.getName() + "' of type "
                                        + parameter.getType().getName()
                                        + ". Give it @PathVariable, @RequestParam, @MatrixVariable, @RequestHeader, @CookieValue or @RequestBody, or add an ArgumentResolver"));
    }

    private static Optional<ArgumentResolver.Argument> byType(Parameter parameter) {
        Class<?> type = parameter.getType();
        if (Throwable.class.isAssignableFrom(type)
                && parameter.getDeclaringExecutable().isAnnotationPresent(ExceptionHandler.class)) {
            return Optional.of(call -> ((Call) call).failure(type));
        }
        if (type.isRecord() || parameter.isAnnotationPresent(ModelAttribute.class)) {
            return Optional.of(new RecordValue(type));
        }
        Map<Class<?>, ArgumentResolver.Argument> kinds = Map.of(
                WebRequest.class,
                call -> call,
                HandlerMethod.class,
                call -> ((Call) call).handler(),
                Model.class,
                WebRequest::getModel,
                HttpServletRequest.class,
                WebRequest::getRequest,
                ServletRequest.class,
                WebRequest::getRequest,
                HttpServletResponse.class,
                WebRequest::getResponse,
                ServletResponse.class,
                WebRequest::getResponse,
                HttpSession.class,
                call -> call.getRequest().getSession(),
                Principal.class,
                call -> call.getRequest().getUserPrincipal(),
                Locale.class,
                call -> call.getRequest().getLocale());
        return Optional.ofNullable(kinds.get(type));
    }

    private Consumer<@Nullable Object[]> validation(Object component, Method method) {
        if (Stream.of(method.getParameters())
                .noneMatch(parameter -> isConstrained(parameter) || isConstrained(parameter.getAnnotatedType()))) {
            return values -> {};
        }
        if (constraints == null) {
            constraints = new Constraints();
        }
        return constraints.on(component, method);
    }

    /** By name, since the validation API may not be on the class path. */
    private static boolean isConstrained(AnnotatedElement element) {
        boolean own = Stream.of(element.getAnnotations())
                .flatMap(annotation -> Stream.concat(
                        Stream.of(annotation),
                        Stream.of(annotation.annotationType().getAnnotations())))
                .map(annotation -> annotation.annotationType().getName())
                .anyMatch(name ->
                        name.equals("jakarta.validation.Valid") || name.equals("jakarta.validation.Constraint"));
        return own
                || (element instanceof AnnotatedParameterizedType generic
                        && Stream.of(generic.getAnnotatedActualTypeArguments()).anyMatch(Invokers::isConstrained));
    }
}
