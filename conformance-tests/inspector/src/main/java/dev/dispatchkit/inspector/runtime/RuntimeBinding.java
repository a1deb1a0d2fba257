package dev.dispatchkit.inspector.runtime;

import dev.dispatchkit.inspector.core.binding.AnnotationValues;
import dev.dispatchkit.inspector.core.binding.Constraints;
import dev.dispatchkit.inspector.core.binding.Declared;
import dev.dispatchkit.inspector.core.binding.Failures;
import dev.dispatchkit.inspector.core.binding.GenericType;
import dev.dispatchkit.inspector.core.binding.InputBuilder;
import dev.dispatchkit.inspector.core.binding.JacksonMapping;
import dev.dispatchkit.inspector.core.binding.JsonInputs;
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
import dev.dispatchkit.runtime.ArgumentResolver;
import dev.dispatchkit.runtime.HandlerMethod;
import dev.dispatchkit.runtime.ReturnValueHandler;
import dev.dispatchkit.runtime.WebRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Does for a dry run what the runtime's invoker does for a real request, except that it does not call the method. It
 * reads the invoker by reflection, because the application may use an older runtime.
 */
final class RuntimeBinding {
    private static final String RUNTIME = "dev.dispatchkit.runtime.";

    private final HandlerMethod handler;
    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final TracedRequest traced;

    RuntimeBinding(
            HandlerMethod handler, HttpServletRequest request, HttpServletResponse response, TracedRequest traced) {
        this.handler = handler;
        this.request = request;
        this.response = response;
        this.traced = traced;
    }

    void run() throws Exception {
        Reflected match = new Reflected(handler);
        Reflected invoker = match.call("route").call("invoker");
        Object offers = new Reflected(Reflected.loadBeside(HandlerMethod.class, RUNTIME + "routing.TypeCondition"))
                .callStatic("named", match.call("produces").value())
                .as(Object.class);
        WebRequest call = Reflected.make(
                        Reflected.loadBeside(HandlerMethod.class, RUNTIME + "invocation.Call"),
                        request,
                        response,
                        handler,
                        offers,
                        List.of())
                .as(WebRequest.class);
        if (traced.options().step() == BindingStep.BIND) {
            bind(invoker, call);
            return;
        }
        if (traced.options().step() == BindingStep.DESCRIBE) {
            traced.binding().describe(() -> describe(invoker.field("arguments").items()));
        }
        returnSample(invoker, call);
    }

    /** Returns the simple name of a resolver of the runtime, and an empty text for one of the application. */
    private static String kindOf(Reflected argument) {
        Class<?> type = argument.as(Object.class).getClass();
        return type.getName().startsWith(RUNTIME) ? type.getSimpleName().replaceFirst("\\$.*", "") : "";
    }

    private Declared declared(int index) {
        return Declared.parameter(
                handler.getBean().getClass(), handler.getMethod().getParameters()[index]);
    }

    private void bind(Reflected invoker, WebRequest call) throws Exception {
        List<Reflected> arguments = invoker.field("arguments").items();
        @Nullable Object[] values = new Object[arguments.size()];
        try {
            for (int i = 0; i < values.length; i++) {
                String kind = kindOf(arguments.get(i));
                GenericType type = declared(i).type();
                boolean bound = kind.matches("BodyReader|RecordValue")
                        || (kind.equals("NamedValue") && !TextInputs.isCustom(type));
                values[i] = bound
                        ? arguments.get(i).as(ArgumentResolver.Argument.class).resolve(call)
                        : Scalars.unset(type.raw());
            }
            invoker.field("validation").call("accept", (Object) values);
        } catch (UnreadableException e) {
            throw e;
        } catch (Exception e) {
            traced.binding().bound(Failures.ofBinding(e));
            throw e;
        }
        traced.binding().bound(new BindingResult(true, List.of(), ""));
        response.setStatus(HttpServletResponse.SC_NO_CONTENT);
    }

    private void returnSample(Reflected invoker, WebRequest call) throws Exception {
        Method method = handler.getMethod();
        ReturnSample sample =
                ReturnSample.of(handler.getBean().getClass(), method, method.getGenericReturnType(), traced);
        traced.binding().returned(sample.description());
        if (invoker.field("status").value() instanceof Annotation status) {
            Class<?> annotations = Reflected.loadBeside(HandlerMethod.class, RUNTIME + "invocation.Annotations");
            response.setStatus(new Reflected(annotations)
                    .callStatic("status", status)
                    .call("value")
                    .as(Integer.class));
        }
        sample.writeIfHandlerWould(response);
        if (sample.value() == null && method.getReturnType() != void.class) {
            return;
        }
        try {
            if (invoker.field("result").as(ReturnValueHandler.Result.class).handle(sample.value(), call) != null) {
                traced.binding().amend(ReturnedSample::asView);
            }
        } catch (Exception e) {
            Failures.invalidDefinition(e)
                    .ifPresent(why -> traced.binding().amend(returned -> returned.withDefect(why)));
            throw e;
        }
    }

    private Signature describe(List<Reflected> arguments) {
        SignatureBuilder inputs = new SignatureBuilder(Optional.of(request));
        for (int i = 0; i < arguments.size(); i++) {
            Reflected argument = arguments.get(i);
            Declared declared = declared(i);
            Constraints nested = Constraints.ofGroups(List.of()).within(declared);
            switch (kindOf(argument)) {
                case "NamedValue" ->
                    placeOf(declared).ifPresent(place -> inputs.add(place, describeNamed(argument, declared)));
                case "AllValues" -> placeOf(declared).ifPresent(inputs::addAll);
                case "RecordValue" ->
                    argument.field("slots")
                            .items()
                            .forEach(slot ->
                                    inputs.add(Place.PARAMETER, describeComponent(slot, declared.type(), nested)));
                case "BodyReader" ->
                    inputs.add(
                            Place.BODY,
                            JsonInputs.describe(
                                    InputDescriptor.BODY,
                                    declared,
                                    argument.field("required").isTrue(),
                                    Optional.of(new JacksonMapping(
                                            argument.field("json").call("mapper"), Optional.empty())),
                                    nested));
                default -> {
                    // The client does not send this argument.
                }
            }
        }
        return inputs.build("");
    }

    private static Optional<Place> placeOf(Declared parameter) {
        Map<String, Place> places = Map.of(
                "PathVariable",
                Place.PATH,
                "RequestParam",
                Place.PARAMETER,
                "RequestHeader",
                Place.HEADER,
                "CookieValue",
                Place.COOKIE);
        return parameter.annotations().stream()
                .map(AnnotationValues::nameOf)
                .filter(places::containsKey)
                .findFirst()
                .map(places::get);
    }

    private static InputBuilder describeNamed(Reflected argument, Declared declared) {
        Reflected fallback = argument.field("fallback");
        return describeSlot(argument.field("slot"), "", declared, Constraints.ofGroups(List.of()))
                .requiredIf(argument.field("required").isTrue())
                .defaultValue(fallback.isPresent() ? fallback.text() : null);
    }

    private static InputBuilder describeComponent(Reflected slot, GenericType record, Constraints constraints) {
        String name = slot.call("name").text();
        Field field = record.fields().stream()
                .filter(one -> one.getName().equals(name))
                .findFirst()
                .orElseThrow();
        return describeSlot(
                slot,
                record.toString(),
                Declared.property(record, name, record.member(field.getGenericType(), record.raw())),
                constraints);
    }

    private static InputBuilder describeSlot(
            Reflected slot, String origin, Declared declared, Constraints constraints) {
        return TextInputs.describe(slot.call("name").text(), origin, declared, constraints, text -> {
            try {
                return !slot.call("convert", List.of(text)).items().isEmpty();
            } catch (RuntimeException e) {
                return false;
            }
        });
    }
}
