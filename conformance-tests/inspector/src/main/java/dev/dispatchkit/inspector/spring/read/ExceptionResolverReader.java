package dev.dispatchkit.inspector.spring.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.read.DispatchBuilder;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.CurrentEdition;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Proxies;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.servlet.ScratchRequest;
import dev.dispatchkit.inspector.core.servlet.ScratchResponse;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.cglib.proxy.Enhancer;
import org.springframework.cglib.proxy.NoOp;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.objenesis.Objenesis;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.handler.SimpleMappingExceptionResolver;
import org.springframework.web.servlet.mvc.annotation.ResponseStatusExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.support.DefaultHandlerExceptionResolver;

/**
 * Finds out how an exception would be resolved. It asks the DispatcherServlet's resolvers in order, without running any
 * resolver or handler of the application.
 */
public final class ExceptionResolverReader {
    /** @param handler the application's exception handler, or empty if it has none for the exception */
    private record Resolution(String handler, String status, List<String> hides) {}

    private static final Objenesis OBJENESIS = new SpringObjenesis();

    private final List<HandlerExceptionResolver> resolvers;
    private final Handlers handlers;
    private final Map<ControllerAdviceBean, ExceptionHandlerMethodResolver> advice = new LinkedHashMap<>();
    private final Map<String, Exception> samples = new TreeMap<>();
    private final Map<String, Class<?>> types = new HashMap<>();
    private final Set<Class<?>> springsOwn = new HashSet<>();

    /** For each exception, the classes that declare a handler for it. */
    private final Map<Class<?>, Set<Class<?>>> namedBy = new HashMap<>();

    private final ApplicationContext context;
    private @Nullable Map<String, Exception> withStatus;
    private volatile List<Class<?>> ownClasses = List.of();
    private final Map<Class<?>, String> owners;
    private final Map<List<Object>, Resolution> known = new HashMap<>();
    private final Map<List<Object>, String> handlerNames = new ConcurrentHashMap<>();

    ExceptionResolverReader(DispatcherServlet servlet, Handlers handlers, List<HandlerMethod> methods) {
        this.handlers = handlers;
        context = requireNonNull(servlet.getWebApplicationContext());
        resolvers = Resolvers.of(servlet);
        for (HandlerExceptionResolver resolver : resolvers) {
            if (resolver instanceof ExceptionHandlerExceptionResolver annotated) {
                advice.putAll(annotated.getExceptionHandlerAdviceCache());
            }
        }
        Set<Class<?>> holders = new LinkedHashSet<>();
        advice.keySet().forEach(bean -> holders.add(ClassUtils.getUserClass(requireNonNull(bean.getBeanType()))));
        methods.forEach(method -> holders.add(handlers.controller(method)));
        holders.removeIf(Names::isFixture);
        owners = Names.apart(holders);

        Map<Class<?>, Exception> all = new HashMap<>();
        commonSpringExceptions().forEach(sample -> all.put(sample.getClass(), sample));
        springsOwn.addAll(all.keySet());
        for (Class<?> holder : holders) {
            named(new ExceptionHandlerMethodResolver(holder)).forEach((type, method) -> {
                all.computeIfAbsent(type, ExceptionResolverReader::withoutConstructor);
                namedBy.computeIfAbsent(type, any -> new HashSet<>())
                        .add(ExceptionHandlerOverrides.deciding(holder, method, type)
                                .getDeclaringClass());
            });
        }
        Names.apart(all.keySet()).forEach((type, name) -> {
            samples.put(name, requireNonNull(all.get(type)));
            types.put(name, type);
        });
    }

    /**
     * Lists the exceptions that the application's own handlers name, its own exceptions that have
     * {@code @ResponseStatus}, and Spring's most common ones. Those that only a Spring base class names are left out,
     * because they vary between releases.
     */
    void list(ListingBuilder listing) {
        types.forEach((name, type) -> {
            if (namedBy.getOrDefault(type, Set.of()).stream().anyMatch(Names::isOwn) || springsOwn.contains(type)) {
                listing.exception(name, type);
            }
        });
        withStatus().forEach((name, sample) -> listing.exception(name, sample.getClass()));
        ownClasses.forEach(listing::exceptionClass);
    }

    /** Returns a sample of each exception that has {@code @ResponseStatus} and that no handler names, by its name. */
    private synchronized Map<String, Exception> withStatus() {
        if (!CurrentEdition.isWhole()) {
            return Map.of();
        }
        if (withStatus == null) {
            Set<Class<?>> all = new HashSet<>(types.values());
            ownClasses = OwnExceptions.of(context, handlers.controllers());
            ownClasses.stream()
                    .filter(type -> AnnotatedElementUtils.hasAnnotation(type, ResponseStatus.class))
                    .forEach(all::add);
            Map<String, Exception> found = new TreeMap<>();
            Names.apart(all).forEach((type, name) -> {
                if (!types.containsValue(type)) {
                    found.put(name, withoutConstructor(type));
                }
            });
            withStatus = found;
        }
        return withStatus;
    }

    private static boolean neverWritesResponse(HandlerExceptionResolver resolver) {
        return new Reflected(resolver).is("DefaultErrorAttributes") || isOfSecurity(resolver.getClass());
    }

    /** Spring Security's resolver only passes its exceptions on to its filters, which write the response. */
    private static boolean isOfSecurity(Class<?> type) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .anyMatch(one -> one.getName().startsWith("org.springframework.security."));
    }

    /** Returns samples of the exceptions that Spring throws if a request does not suit its handler. */
    public static Stream<Exception> commonSpringExceptions() {
        return Stream.of(
                new HttpMediaTypeNotSupportedException(MediaType.TEXT_PLAIN, List.of()),
                new HttpMediaTypeNotAcceptableException(List.of()),
                new MissingServletRequestParameterException("sample", "String"),
                new HttpMessageNotReadableException("sample", Proxies.of(HttpInputMessage.class)));
    }

    /** Returns the {@code @ExceptionHandler} methods of one class, by exception type. */
    private static Map<Class<?>, Method> named(ExceptionHandlerMethodResolver table) {
        Map<Class<?>, Method> named = new HashMap<>();
        Map<?, ?> mapped = new Reflected(table).field("mappedMethods").as(Map.class);
        mapped.forEach((key, value) -> named.put(
                key instanceof Class<?> type
                        ? type
                        : new Reflected(key).field("exceptionType").as(Class.class),
                value instanceof Method method
                        ? method
                        : new Reflected(value).call("getHandlerMethod").as(Method.class)));
        return named;
    }

    /**
     * Creates an exception without running a constructor. A Throwable that is not an Exception is wrapped, as the
     * DispatcherServlet would wrap it.
     */
    public static Exception withoutConstructor(Class<?> type) {
        Class<?> concrete = type;
        if (Modifier.isAbstract(type.getModifiers())) {
            Enhancer subclass = new Enhancer();
            subclass.setSuperclass(type);
            subclass.setCallbackType(NoOp.class);
            concrete = subclass.createClass();
        }
        Throwable thrown = (Throwable) OBJENESIS.newInstance(concrete);
        return thrown instanceof Exception exception ? exception : new ServletException("sample", thrown);
    }

    /** Records how each known exception would be resolved if this handler threw it. */
    void note(Object handler, HttpServletRequest request, DispatchBuilder dispatch) {
        Map<String, Exception> all = new TreeMap<>(samples);
        all.putAll(withStatus());
        all.forEach((name, sample) -> {
            Resolution resolution = resolution(handler, sample, types.getOrDefault(name, sample.getClass()), request);
            dispatch.addException(new DispatchDescriptor.ExceptionMapping(
                    name, resolution.handler(), resolution.status(), resolution.hides()));
        });
    }

    /** Returns the application's handler for an exception that the framework throws, or an empty string. */
    String exceptionHandlerFor(@Nullable Object handler, Exception exception, HttpServletRequest request) {
        Resolution resolution = resolution(handler, exception, exception.getClass(), request);
        return resolution.handler().isEmpty() ? "" : (resolution.handler() + " " + resolution.status()).strip();
    }

    /** Returns the resolvers in the order in which they are asked, with composites flattened. */
    public List<HandlerExceptionResolver> resolvers() {
        return resolvers;
    }

    /**
     * Returns the application's exception handler or resolver that this resolver would use, or an empty string. This
     * method is thread-safe.
     */
    public String applicationHandler(
            HandlerExceptionResolver resolver,
            @Nullable Object handler,
            Exception exception,
            HttpServletRequest request) {
        if (!(resolver instanceof ExceptionHandlerExceptionResolver)) {
            boolean stock = resolver.getClass() == ResponseStatusExceptionResolver.class
                    || resolver.getClass() == DefaultHandlerExceptionResolver.class;
            return stock || neverWritesResponse(resolver) ? "" : Names.of(Handlers.typeOf(resolver));
        }
        Reflected asked = new Reflected(resolver);
        return asked.call("shouldApplyTo", request, handler).isTrue()
                ? find(asked, handler, exception, request)
                        .filter(found -> !Names.isFixture(found.getBeanType()))
                        .map(found -> name(
                                Handlers.typeOf(found.getBean()),
                                ExceptionHandlerOverrides.deciding(
                                        Handlers.typeOf(found.getBean()), found.getMethod(), exception.getClass())))
                        .orElse("")
                : "";
    }

    private static Optional<HandlerMethod> find(
            Reflected resolver, @Nullable Object handler, Exception exception, HttpServletRequest request) {
        HandlerMethod method = handler instanceof HandlerMethod annotated ? annotated : null;
        Reflected found = resolver.takes("getExceptionHandlerMethod", method, exception)
                ? resolver.call("getExceptionHandlerMethod", method, exception)
                : resolver.call(
                        "getExceptionHandlerMethod",
                        method,
                        exception,
                        new ServletWebRequest(new ScratchRequest(request)));
        return Optional.ofNullable((HandlerMethod) found.value());
    }

    private Resolution resolution(
            @Nullable Object handler, Exception exception, Class<?> type, HttpServletRequest request) {
        Object kind = handler instanceof HandlerMethod method
                ? method.getBeanType()
                : handler == null ? "" : handler.getClass();
        return known.computeIfAbsent(
                List.of(kind, type, CurrentEdition.get(), requireNonNullElse(request.getHeader("Accept"), "")),
                any -> resolvers.stream()
                        .flatMap(resolver -> ask(resolver, handler, exception, type, request).stream())
                        .findFirst()
                        .orElse(
                                isOfSecurity(type)
                                        ? new Resolution("Spring Security", "", List.of())
                                        : new Resolution("", "500", List.of())));
    }

    private Optional<Resolution> ask(
            HandlerExceptionResolver resolver,
            @Nullable Object handler,
            Exception exception,
            Class<?> type,
            HttpServletRequest request) {
        Reflected asked = new Reflected(resolver);
        if (neverWritesResponse(resolver)
                || (asked.has("shouldApplyTo")
                        && !asked.call("shouldApplyTo", request, handler).isTrue())) {
            return Optional.empty();
        }
        if (resolver instanceof ExceptionHandlerExceptionResolver) {
            return find(asked, handler, exception, request)
                    .map(found -> resolution(found, handler instanceof HandlerMethod method ? method : null, type));
        }
        if (resolver.getClass() == SimpleMappingExceptionResolver.class) {
            return Optional.ofNullable(
                            asked.call("determineViewName", exception, request).value())
                    .map(view -> new Resolution("view " + view, "", List.of()));
        }
        if (resolver.getClass() == ResponseStatusExceptionResolver.class) {
            return exception instanceof ResponseStatusException
                    ? byStatus("its own status")
                    : statusOf(type).flatMap(ExceptionResolverReader::byStatus);
        }
        if (resolver.getClass() == DefaultHandlerExceptionResolver.class) {
            return byDefault(resolver, exception, type, request);
        }
        return Optional.of(
                new Resolution("unknown: " + Names.of(Handlers.typeOf(resolver)) + " decides", "", List.of()));
    }

    private Optional<Resolution> byDefault(
            HandlerExceptionResolver resolver, Exception exception, Class<?> type, HttpServletRequest request) {
        ScratchResponse response = new ScratchResponse();
        ModelAndView view = (ModelAndView) new Reflected(resolver)
                .call("doResolveException", request, response, null, exception)
                .value();
        if (view != null && response.getStatus() >= 400) {
            return byStatus(String.valueOf(response.getStatus()));
        }
        // The resolver reads fields of Spring's exceptions, which are unset if no constructor has run.
        return !springsOwn.contains(type)
                        && (type.getName().startsWith("org.springframework.web.")
                                || new Reflected(exception).has("getStatusCode"))
                ? byStatus("its own status")
                : Optional.empty();
    }

    private static Optional<Resolution> byStatus(String status) {
        return Optional.of(new Resolution("", status, List.of()));
    }

    private Resolution resolution(HandlerMethod found, @Nullable HandlerMethod thrower, Class<?> type) {
        Class<?> holder = Handlers.typeOf(found.getBean());
        ExceptionHandler annotation = found.getMethodAnnotation(ExceptionHandler.class);
        boolean negotiated = annotation != null
                && AnnotationUtils.getValue(annotation, "produces") instanceof String[] some
                && some.length > 0;
        List<String> hides = new ArrayList<>();
        if (!negotiated && (thrower == null || holder != handlers.controller(thrower))) {
            advice.forEach((bean, table) -> {
                Class<?> other = ClassUtils.getUserClass(requireNonNull(bean.getBeanType()));
                Method method = named(table).get(type);
                if (other != holder
                        && method != null
                        && Names.isOwn(method.getDeclaringClass())
                        && bean.isApplicableToBeanType(thrower == null ? null : thrower.getBeanType())) {
                    hides.add(name(other, method));
                }
            });
        }
        return new Resolution(
                name(holder, found.getMethod()),
                statusOf(found.getMethod()).or(() -> statusOf(holder)).orElse(""),
                hides);
    }

    private String name(Class<?> holder, Method method) {
        return handlerNames.computeIfAbsent(List.of(holder, method), any -> findName(holder, method));
    }

    private String findName(Class<?> holder, Method method) {
        long alike = Stream.of(ReflectionUtils.getUniqueDeclaredMethods(holder))
                .filter(other ->
                        other.getName().equals(method.getName()) && other.isAnnotationPresent(ExceptionHandler.class))
                .count();
        return Names.of(owners.getOrDefault(holder, Names.of(holder)), method, alike > 1);
    }

    private static Optional<String> statusOf(AnnotatedElement element) {
        return Optional.ofNullable(AnnotatedElementUtils.findMergedAnnotation(element, ResponseStatus.class))
                .map(status -> String.valueOf(status.code().value()));
    }
}
