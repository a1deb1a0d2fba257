package dev.dispatchkit.inspector.rest;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.binding.AnnotationValues;
import dev.dispatchkit.inspector.core.binding.Constraints;
import dev.dispatchkit.inspector.core.binding.Declared;
import dev.dispatchkit.inspector.core.binding.Failures;
import dev.dispatchkit.inspector.core.binding.GenericType;
import dev.dispatchkit.inspector.core.binding.JacksonMapping;
import dev.dispatchkit.inspector.core.binding.JsonInputs;
import dev.dispatchkit.inspector.core.binding.JsonMapping;
import dev.dispatchkit.inspector.core.binding.ReturnSample;
import dev.dispatchkit.inspector.core.binding.Scalars;
import dev.dispatchkit.inspector.core.binding.SignatureBuilder;
import dev.dispatchkit.inspector.core.binding.TextInputs;
import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.reflect.UnreadableException;
import dev.dispatchkit.inspector.protocol.BindingResult;
import dev.dispatchkit.inspector.protocol.BindingStep;
import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.Place;
import dev.dispatchkit.inspector.protocol.ReturnedSample;
import dev.dispatchkit.inspector.protocol.Signature;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.GenericEntity;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets Jersey bind a resource method's arguments, or write a sample of its return type, from within the last request
 * filter. That filter always aborts the request, so Jersey never gets to call the method.
 */
final class JerseyBinding {
    private static final Map<String, Place> PLACES = Map.of(
            "PathParam",
            Place.PATH,
            "QueryParam",
            Place.PARAMETER,
            "FormParam",
            Place.FORM,
            "HeaderParam",
            Place.HEADER,
            "CookieParam",
            Place.COOKIE);

    private final ContainerRequestContext request;
    private final TracedRequest traced;
    private final Reflected routing;
    private final Reflected invocable;
    private final Class<?> resource;
    private final Method method;

    private JerseyBinding(ContainerRequestContext request, TracedRequest traced) {
        this.request = request;
        this.traced = traced;
        routing = new Reflected(request.getUriInfo());
        invocable = routing.call("getMatchedResourceMethod").call("getInvocable");
        resource =
                (Class<?>) invocable.call("getHandler").call("getHandlerClass").as(Object.class);
        method = invocable.call("getHandlingMethod").as(Method.class);
    }

    /** Takes the step that the dry run asks for, and returns the response with which the request is to be aborted. */
    static Response.ResponseBuilder run(ContainerRequestContext request, TracedRequest traced) {
        if (!new Reflected(request.getUriInfo()).is("UriRoutingContext")) {
            traced.binding().unknown("of the implementations of Jakarta REST, only Jersey is asked");
            return Response.noContent();
        }
        try {
            return new JerseyBinding(request, traced).run();
        } catch (UnreadableException e) {
            traced.binding().unknown("the handler's arguments cannot be read, " + UnreadableException.why(e));
            return Response.noContent();
        }
    }

    private Response.ResponseBuilder run() {
        if (traced.options().step() == BindingStep.BIND) {
            bind();
            return Response.noContent();
        }
        if (traced.options().step() == BindingStep.DESCRIBE) {
            traced.binding().describe(this::describe);
        }
        return returnSample();
    }

    private List<Reflected> parameters() {
        return invocable.call("getParameters").items();
    }

    /** Jersey takes a parameter's annotations from the interface if the method has none of its own. */
    private Declared declared(int index) {
        List<Annotation> annotations = parameters().get(index).call("getAnnotations").items().stream()
                .map(one -> one.as(Annotation.class))
                .toList();
        return Declared.parameter(resource, method.getParameters()[index]).withAnnotations(annotations);
    }

    private Reflected dispatcher() {
        return routing.call("getEndpoint").field("dispatcher");
    }

    /** Jersey has one provider for each parameter, and no list at all for a method without parameters. */
    private List<Reflected> providers() {
        return dispatcher().fieldIfAny("valueProviders").items();
    }

    private String sourceOf(int index) {
        return providers().get(index).call("getSource").text();
    }

    private static Optional<Annotation> placeAnnotation(List<Annotation> annotations) {
        return annotations.stream()
                .filter(one -> PLACES.containsKey(AnnotationValues.nameOf(one)))
                .findFirst();
    }

    /** A bean with any further injection might call a value provider of the application. */
    private boolean isBound(int index) {
        Declared declared = declared(index);
        return switch (sourceOf(index)) {
            case "ENTITY" -> true;
            case "BEAN_PARAM" ->
                declared.type().fields().stream()
                        .allMatch(field ->
                                placeAnnotation(List.of(field.getAnnotations())).isPresent());
            default -> placeAnnotation(declared.annotations()).isPresent() && !TextInputs.isCustom(declared.type());
        };
    }

    private void bind() {
        List<Reflected> providers = providers();
        Reflected helper = new Reflected(Reflected.loadBeside(
                request.getClass(), "org.glassfish.jersey.server.spi.internal.ParameterValueHelper"));
        @Nullable Object[] values = new Object[method.getParameterCount()];
        try {
            for (int i = 0; i < providers.size(); i++) {
                values[i] = isBound(i)
                        ? helper.callStatic(
                                        "getParameterValues",
                                        List.of(providers.get(i).as(Object.class)),
                                        request)
                                .items()
                                .get(0)
                                .value()
                        : Scalars.unset(method.getParameterTypes()[i]);
            }
            Reflected validator = dispatcher().field("validator");
            if (validator.isPresent()) {
                validator.call(
                        "validateResourceAndInputParams",
                        request.getUriInfo().getMatchedResources().get(0),
                        invocable.value(),
                        values);
            }
        } catch (UnreadableException e) {
            throw e;
        } catch (RuntimeException e) {
            traced.binding().bound(Failures.ofBinding(e));
            throw e;
        }
        traced.binding().bound(new BindingResult(true, List.of(), ""));
    }

    private Response.ResponseBuilder returnSample() {
        boolean suspended = Stream.of(method.getParameterTypes())
                .anyMatch(type -> type.getSimpleName().matches("AsyncResponse|SseEventSink"));
        ReturnSample sample =
                ReturnSample.of(resource, method, suspended ? Object.class : method.getGenericReturnType(), traced);
        traced.binding().returned(sample.description());
        Object entity = sample.value() instanceof CompletableFuture<?> completed ? completed.join() : sample.value();
        if (entity == null || sample.description().kind() == ReturnedSample.Kind.NOT_DECLARED) {
            // The real entity decides which writer is chosen, so a sample would show nothing.
            traced.binding().amend(ReturnedSample::unwritten);
            return Response.noContent();
        }
        Type type = invocable.call("getRoutingResponseType").as(Type.class);
        if (!hasWriter(entity.getClass(), type)) {
            traced.binding().amend(returned -> returned.withDefect("no message body writer takes it"));
        }
        return Response.ok()
                .entity(
                        method.getReturnType().isInstance(entity) ? new GenericEntity<>(entity, type) : entity,
                        method.getAnnotations());
    }

    /** Jersey lists the writers by asking them about any media type, which Jackson's older providers decline. */
    private boolean hasWriter(Class<?> raw, Type type) {
        Reflected workers = new Reflected(request).call("getWorkers");
        Annotation[] annotations = method.getAnnotations();
        Stream<Object> produced = routing.call("getMatchedResourceMethod").call("getProducedTypes").items().stream()
                .map(one -> one.as(Object.class));
        return !workers.call("getMessageBodyWriterMediaTypes", raw, type, annotations)
                        .items()
                        .isEmpty()
                || Stream.concat(produced, Stream.of(MediaType.APPLICATION_JSON_TYPE))
                        .anyMatch(mediaType -> workers.call("getMessageBodyWriter", raw, type, annotations, mediaType)
                                .isPresent());
    }

    private Signature describe() {
        SignatureBuilder inputs = new SignatureBuilder(Optional.empty());
        Constraints all =
                dispatcher().field("validator").isPresent() ? Constraints.ofGroups(List.of()) : Constraints.NONE;
        for (int i = 0; i < method.getParameterCount(); i++) {
            Declared declared = declared(i);
            GenericType type = declared.type();
            if (sourceOf(i).equals("ENTITY")) {
                inputs.add(
                        Place.BODY,
                        JsonInputs.describe(
                                InputDescriptor.BODY, declared, false, mapping(declared), all.within(declared)));
            } else if (sourceOf(i).equals("BEAN_PARAM")) {
                type.fields()
                        .forEach(field -> describeNamed(
                                Declared.property(
                                        type,
                                        field.getName(),
                                        type.member(field.getGenericType(), field.getDeclaringClass())),
                                all.within(declared),
                                inputs));
            } else {
                describeNamed(declared, all, inputs);
            }
        }
        return inputs.build("");
    }

    /** Jersey reads an enum constant by its name. The format of a date is up to a converter of the application. */
    private static void describeNamed(Declared declared, Constraints constraints, SignatureBuilder inputs) {
        placeAnnotation(declared.annotations()).ifPresent(annotation -> {
            Place place = requireNonNull(PLACES.get(AnnotationValues.nameOf(annotation)));
            String name = AnnotationValues.attribute(annotation, "value").text();
            inputs.add(
                    place,
                    TextInputs.describe(name, "", declared, constraints, text -> Character.isLetter(text.charAt(0)))
                            .requiredIf(place == Place.PATH)
                            .defaultValue(AnnotationValues.text(declared.annotations(), "DefaultValue", "value")
                                    .orElse(null)));
        });
    }

    private Optional<JsonMapping> mapping(Declared body) {
        Class<?> type = body.type().raw();
        Reflected reader = new Reflected(request)
                .call("getWorkers")
                .call(
                        "getMessageBodyReader",
                        type,
                        body.type().toType(),
                        new Annotation[0],
                        MediaType.APPLICATION_JSON_TYPE);
        return reader.has("locateMapper")
                ? Optional.of(new JacksonMapping(
                        reader.call("locateMapper", type, MediaType.APPLICATION_JSON_TYPE),
                        AnnotationValues.classes(body.annotations(), "JsonView").stream()
                                .findFirst()))
                : Optional.empty();
    }
}
