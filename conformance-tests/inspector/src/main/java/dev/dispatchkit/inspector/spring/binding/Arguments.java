package dev.dispatchkit.inspector.spring.binding;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.binding.Declared;
import dev.dispatchkit.inspector.core.binding.Scalars;
import dev.dispatchkit.inspector.core.binding.TextInputs;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.SessionAttributes;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Decides which of a handler's arguments a dry run binds. Only Spring's own resolvers for request data ever run. */
final class Arguments {
    /** What a resolver takes from the request. */
    enum Source {
        PATH_VARIABLE("PathVariableMethodArgumentResolver"),
        PARAMETER("RequestParamMethodArgumentResolver"),
        HEADER("RequestHeaderMethodArgumentResolver"),
        COOKIE("ServletCookieValueMethodArgumentResolver"),
        ALL_PATH_VARIABLES("PathVariableMapMethodArgumentResolver"),
        ALL_PARAMETERS("RequestParamMapMethodArgumentResolver"),
        ALL_HEADERS("RequestHeaderMapMethodArgumentResolver"),
        PART("RequestPartMethodArgumentResolver"),
        BODY("RequestResponseBodyMethodProcessor"),
        ENTITY("HttpEntityMethodProcessor"),
        OBJECT("ServletModelAttributeMethodProcessor"),
        ERRORS("ErrorsMethodArgumentResolver"),
        PAGEABLE("PageableHandlerMethodArgumentResolver", "HateoasPageableHandlerMethodArgumentResolver"),
        SORT("SortHandlerMethodArgumentResolver", "HateoasSortHandlerMethodArgumentResolver"),
        /** The resolver is the application's own, or gives something that the client does not send. */
        NONE;

        @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
        private final List<String> resolvers;

        Source(String... resolvers) {
            this.resolvers = List.of(resolvers);
        }

        static Source of(HandlerMethodArgumentResolver resolver) {
            Class<?> type = resolver.getClass();
            return Stream.of(values())
                    .filter(source -> type.getName().startsWith("org.springframework.")
                            && source.resolvers.contains(type.getSimpleName()))
                    .findFirst()
                    .orElse(NONE);
        }
    }

    /** One argument of a handler, with the resolver that Spring would choose for it. */
    record Argument(
            MethodParameter parameter,
            Declared declared,
            Source source,
            @Nullable HandlerMethodArgumentResolver resolver) {
        /** Returns whether a dry run lets Spring bind this argument. Any other argument is left null. */
        boolean isBound() {
            return switch (source) {
                case PATH_VARIABLE, PARAMETER, HEADER, COOKIE -> !TextInputs.isCustom(declared.type());
                case NONE -> false;
                default -> true;
            };
        }
    }

    private final RequestMappingHandlerAdapter adapter;
    private final Map<List<Object>, List<Argument>> byHandler = new ConcurrentHashMap<>();

    Arguments(RequestMappingHandlerAdapter adapter) {
        this.adapter = adapter;
    }

    List<Argument> of(HandlerMethod handler) {
        return byHandler.computeIfAbsent(
                List.of(handler.getBeanType(), handler.getMethod()),
                any -> Stream.of(handler.getMethodParameters())
                        .map(parameter -> argument(handler, parameter))
                        .toList());
    }

    private Argument argument(HandlerMethod handler, MethodParameter parameter) {
        if (new Reflected(adapter).field("parameterNameDiscoverer").value() instanceof ParameterNameDiscoverer names) {
            parameter.initParameterNameDiscovery(names);
        }
        Declared declared = Declared.parameter(handler.getBeanType(), parameter.getParameter())
                .withAnnotations(List.of(parameter.getParameterAnnotations()));
        HandlerMethodArgumentResolver resolver =
                first(requireNonNull(adapter.getArgumentResolvers()), parameter).orElse(null);
        Source source = resolver == null ? Source.NONE : Source.of(resolver);
        boolean fromModel =
                source == Source.OBJECT && !QueryObjects.isPlain(declared) && mayComeFromModel(handler.getBeanType());
        return new Argument(parameter, declared, fromModel ? Source.NONE : source, resolver);
    }

    /** A {@code @ModelAttribute} method or the session may supply an object that Spring could not create by itself. */
    private boolean mayComeFromModel(Class<?> controller) {
        return !new Reflected(adapter)
                        .field("modelAttributeAdviceCache")
                        .as(Map.class)
                        .isEmpty()
                || AnnotatedElementUtils.hasAnnotation(controller, SessionAttributes.class)
                || !MethodIntrospector.selectMethods(controller, RequestMappingHandlerAdapter.MODEL_ATTRIBUTE_METHODS)
                        .isEmpty();
    }

    private static Optional<HandlerMethodArgumentResolver> first(
            List<HandlerMethodArgumentResolver> resolvers, MethodParameter parameter) {
        return resolvers.stream()
                .filter(one -> one.supportsParameter(parameter))
                .findFirst();
    }

    /** Returns the resolvers for a handler's arguments, which bind what {@link Argument#isBound} allows. */
    HandlerMethodArgumentResolverComposite resolversFor(HandlerMethod handler) {
        List<Argument> all = of(handler);
        return choosing(parameter -> {
            Argument argument = all.get(parameter.getParameterIndex());
            // The errors belong to the argument before them, and exist only if that was bound.
            boolean orphan = argument.source() == Source.ERRORS
                    && parameter.getParameterIndex() > 0
                    && !all.get(parameter.getParameterIndex() - 1).isBound();
            return argument.isBound() && !orphan ? Optional.ofNullable(argument.resolver()) : Optional.empty();
        });
    }

    /** Returns these resolvers without any that is not Spring's own. They serve {@code @InitBinder} methods. */
    static HandlerMethodArgumentResolverComposite onlyOfSpring(List<HandlerMethodArgumentResolver> resolvers) {
        return choosing(parameter -> first(resolvers, parameter)
                .filter(one -> one.getClass().getName().startsWith("org.springframework.web.")));
    }

    private static HandlerMethodArgumentResolverComposite choosing(
            Function<MethodParameter, Optional<HandlerMethodArgumentResolver>> choice) {
        return new HandlerMethodArgumentResolverComposite().addResolver(new HandlerMethodArgumentResolver() {
            @Override
            public boolean supportsParameter(MethodParameter parameter) {
                return true;
            }

            @Override
            public @Nullable Object resolveArgument(
                    MethodParameter parameter,
                    @Nullable ModelAndViewContainer model,
                    NativeWebRequest request,
                    @Nullable WebDataBinderFactory binders)
                    throws Exception {
                Optional<HandlerMethodArgumentResolver> resolver = choice.apply(parameter);
                return resolver.isPresent()
                        ? resolver.get().resolveArgument(parameter, model, request, binders)
                        : Scalars.unset(parameter.getParameterType());
            }
        });
    }
}
