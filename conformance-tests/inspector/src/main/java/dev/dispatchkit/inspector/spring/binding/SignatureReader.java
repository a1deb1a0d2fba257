package dev.dispatchkit.inspector.spring.binding;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.binding.AnnotationValues;
import dev.dispatchkit.inspector.core.binding.Constraints;
import dev.dispatchkit.inspector.core.binding.Declared;
import dev.dispatchkit.inspector.core.binding.GenericType;
import dev.dispatchkit.inspector.core.binding.GsonMapping;
import dev.dispatchkit.inspector.core.binding.JacksonMapping;
import dev.dispatchkit.inspector.core.binding.JsonInputs;
import dev.dispatchkit.inspector.core.binding.JsonMapping;
import dev.dispatchkit.inspector.core.binding.SignatureBuilder;
import dev.dispatchkit.inspector.core.binding.TextInputs;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.Place;
import dev.dispatchkit.inspector.protocol.Signature;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.aop.framework.Advised;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ModelFactory;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Describes a handler's inputs, by asking the resolvers, the binder and the converters that would bind them. */
final class SignatureReader {
    private static final ClassValue<Boolean> HAS_INIT_BINDER = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> controller) {
            return !MethodIntrospector.selectMethods(controller, RequestMappingHandlerAdapter.INIT_BINDER_METHODS)
                    .isEmpty();
        }
    };

    private final HandlerMethod handler;
    private final RequestMappingHandlerAdapter adapter;
    private final NativeWebRequest request;
    private final WebDataBinderFactory binders;
    private final SignatureBuilder inputs;

    SignatureReader(
            HandlerMethod handler,
            RequestMappingHandlerAdapter adapter,
            NativeWebRequest request,
            WebDataBinderFactory binders) {
        this.handler = handler;
        this.adapter = adapter;
        this.request = request;
        this.binders = binders;
        inputs = new SignatureBuilder(Optional.ofNullable(request.getNativeRequest(HttpServletRequest.class)));
    }

    Signature read(List<Arguments.Argument> arguments) throws Exception {
        for (Arguments.Argument argument : arguments) {
            switch (argument.source()) {
                case PATH_VARIABLE -> readNamed(Place.PATH, argument);
                case PARAMETER -> readNamed(Place.PARAMETER, argument);
                case HEADER -> readNamed(Place.HEADER, argument);
                case COOKIE -> readNamed(Place.COOKIE, argument);
                case ALL_PATH_VARIABLES -> inputs.addAll(Place.PATH);
                case ALL_PARAMETERS -> inputs.addAll(Place.PARAMETER);
                case ALL_HEADERS -> inputs.addAll(Place.HEADER);
                case PART -> readPart(argument);
                case BODY, ENTITY -> readBody(argument);
                case OBJECT -> readObject(argument);
                case PAGEABLE, SORT ->
                    Paging.describe(argument, request).forEach(input -> inputs.add(Place.PARAMETER, input));
                default -> {
                    // The client does not send this argument.
                }
            }
        }
        boolean seesErrors = arguments.stream().anyMatch(argument -> argument.source() == Arguments.Source.ERRORS);
        boolean hasOwnBinder = HAS_INIT_BINDER.get(handler.getBeanType());
        return inputs.build(seesErrors + " " + (handler.getBean() instanceof Advised)
                + (hasOwnBinder ? handler.getBeanType() : ""));
    }

    private void readNamed(Place place, Arguments.Argument argument) throws Exception {
        MethodParameter parameter = argument.parameter();
        Reflected resolver = new Reflected(argument.resolver());
        Reflected info;
        try {
            info = resolver.call("getNamedValueInfo", parameter);
        } catch (IllegalArgumentException e) {
            lacksName(parameter);
            return;
        }
        String name = resolver.call(
                        "resolveEmbeddedValuesAndExpressions",
                        info.field("name").text())
                .text();
        Reflected defaultValue = info.field("defaultValue");
        boolean required = info.field("required").isTrue() && !parameter.isOptional() && !defaultValue.isPresent();
        if (place == Place.PATH && !hasPathVariable(name)) {
            if (required) {
                inputs.defect("it reads the path variable " + name + ", which its pattern does not have");
            }
            return;
        }
        WebDataBinder binder = binders.createBinder(request, null, name);
        inputs.add(
                place,
                TextInputs.describe(
                                name,
                                required + " " + defaultValue.text(),
                                argument.declared(),
                                ofParameters(),
                                QueryObjects.converts(binder, new TypeDescriptor(parameter)))
                        .requiredIf(required)
                        .defaultValue(defaultValue.isPresent() ? defaultValue.text() : null));
    }

    private void lacksName(MethodParameter parameter) {
        inputs.defect("the name of its " + parameter.getParameterType().getSimpleName()
                + " parameter is not in the class file. Compile with -parameters, or give the name in the annotation");
    }

    private boolean hasPathVariable(String name) {
        return request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, RequestAttributes.SCOPE_REQUEST)
                        instanceof Map<?, ?> variables
                && variables.containsKey(name);
    }

    /** Constraints on the parameters themselves are checked since Spring 6.1, and before that only with {@code @Validated}. */
    private Constraints ofParameters() {
        Validated onClass = AnnotatedElementUtils.findMergedAnnotation(handler.getBeanType(), Validated.class);
        Reflected method = new Reflected(handler);
        if (onClass == null
                && !(method.has("shouldValidateArguments")
                        && method.call("shouldValidateArguments").isTrue())) {
            return Constraints.NONE;
        }
        Validated groups =
                handler.hasMethodAnnotation(Validated.class) ? handler.getMethodAnnotation(Validated.class) : onClass;
        return Constraints.ofGroups(groups == null ? List.of() : List.of(groups.value()));
    }

    private void readPart(Arguments.Argument argument) {
        MethodParameter parameter = argument.parameter();
        RequestPart part = parameter.getParameterAnnotation(RequestPart.class);
        String name = part == null || part.name().isEmpty() ? parameter.getParameterName() : part.name();
        boolean required = (part == null || part.required()) && !parameter.isOptional();
        if (name == null) {
            lacksName(parameter);
        } else if (TextInputs.isUpload(argument.declared().type())) {
            inputs.add(
                    Place.PART,
                    TextInputs.describe(
                                    name, String.valueOf(required), argument.declared(), Constraints.NONE, text -> true)
                            .requiredIf(required));
        } else {
            inputs.add(Place.PART, json(name, argument.declared(), required));
        }
    }

    private void readBody(Arguments.Argument argument) {
        RequestBody body = argument.parameter().getParameterAnnotation(RequestBody.class);
        Declared declared = argument.declared();
        inputs.add(
                Place.BODY,
                body == null
                        ? json(
                                InputDescriptor.BODY,
                                declared.withType(declared.type().argument(0)),
                                false)
                        : json(
                                InputDescriptor.BODY,
                                declared,
                                body.required() && !argument.parameter().isOptional()));
    }

    private InputDescriptor json(String name, Declared declared, boolean required) {
        boolean ofElements = declared.type().isSequence();
        // Spring's binder does not look into a list. Only the validation of the method's parameters does.
        Constraints constraints =
                ofElements ? ofParameters().within(declared) : Constraints.ofArgument(declared.annotations());
        return JsonInputs.describe(name, declared, required, mapping(declared), constraints);
    }

    private Optional<JsonMapping> mapping(Declared body) {
        Optional<Class<?>> view = AnnotationValues.classes(body.annotations(), "JsonView").stream()
                .findFirst();
        for (HttpMessageConverter<?> converter : adapter.getMessageConverters()) {
            Reflected holder = new Reflected(converter);
            if (converter.canRead(body.type().raw(), MediaType.APPLICATION_JSON)) {
                return holder.has("getGson")
                        ? Optional.of(new GsonMapping(holder.call("getGson")))
                        : JacksonMapping.mapperOf(converter).map(mapper -> new JacksonMapping(mapper, view));
            }
        }
        return Optional.empty();
    }

    private void readObject(Arguments.Argument argument) throws Exception {
        ModelAttribute annotation = argument.parameter().getParameterAnnotation(ModelAttribute.class);
        GenericType type = argument.declared().type().withoutOptional();
        if (annotation != null && !annotation.binding()) {
            return;
        }
        WebDataBinder binder =
                binders.createBinder(request, null, ModelFactory.getNameForParameter(argument.parameter()));
        try {
            new QueryObjects(binder)
                    .fieldsOf(type, Constraints.ofArgument(argument.declared().annotations()))
                    .forEach(input -> inputs.add(Place.PARAMETER, input));
        } catch (QueryObjects.NoConstructorException e) {
            // Spring also converts a path variable or a parameter that has the argument's name, as Spring Data does for
            // an id.
            if (!requireNonNull(binder.getConversionService()).canConvert(String.class, type.raw())) {
                inputs.defect(
                        "Spring cannot create its " + type.raw().getSimpleName() + " argument. " + e.getMessage());
            }
        }
    }
}
