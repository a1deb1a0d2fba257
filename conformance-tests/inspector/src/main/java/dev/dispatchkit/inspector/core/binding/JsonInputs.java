package dev.dispatchkit.inspector.core.binding;

import dev.dispatchkit.inspector.core.servlet.JsonWriter;
import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.WireType;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Describes a JSON body, field by field. */
public final class JsonInputs {
    /** Objects below this depth are not described. */
    public static final int MAX_DEPTH = 10;

    /** If a body has more fields than this, it is described to a smaller depth. */
    public static final int MAX_FIELDS = 2000;

    /** The values that are offered to a deserializer of the application, so that a request can be made at all. */
    private static final List<String> CANDIDATES = List.of(
            "\"sample\"",
            "1",
            "true",
            "\"sample@example.org\"",
            "\"00000000-0000-4000-8000-000000000001\"",
            "\"2001-02-23\"",
            "\"PT1H\"",
            "\"P1D\"",
            "\"EUR\"",
            "\"UTC\"",
            "\"c2FtcGxl\"");

    private static final Map<List<Object>, InputDescriptor> DESCRIBED = new ConcurrentHashMap<>();

    private final JsonMapping mapping;
    private final int maxDepth;
    private final Map<Object, List<JsonMapping.Property>> properties;
    private final Deque<Class<?>> enclosing = new ArrayDeque<>();
    private int fields;

    private JsonInputs(JsonMapping mapping, int maxDepth, Map<Object, List<JsonMapping.Property>> properties) {
        this.mapping = mapping;
        this.maxDepth = maxDepth;
        this.properties = properties;
    }

    /**
     * Describes a body, or a part of a multipart request.
     *
     * @param mapping empty if no JSON library that is known here reads the body; its fields are then not declared
     * @param constraints those that apply to the body's fields
     */
    public static InputDescriptor describe(
            String name, Declared body, boolean required, Optional<JsonMapping> mapping, Constraints constraints) {
        return DESCRIBED.computeIfAbsent(List.of(name, body, required, mapping, constraints), any -> {
            Map<Object, List<JsonMapping.Property>> properties = new HashMap<>();
            for (int depth = MAX_DEPTH; ; depth = depth * 2 / 3) {
                InputBuilder input = new InputBuilder(name, body + " " + required + constraints)
                        .requiredIf(required)
                        .validated(constraints.isActive());
                if (mapping.isEmpty()
                        || body.type().isA(CharSequence.class)
                        || body.type().raw() == byte[].class) {
                    return input.build();
                }
                JsonInputs walk = new JsonInputs(mapping.get(), depth, properties);
                walk.describeValue(
                        input,
                        body,
                        Optional.empty(),
                        constraints,
                        json -> mapping.get().accepts(body.type(), json, ""));
                if (walk.fields <= MAX_FIELDS || depth == 1) {
                    return input.build();
                }
            }
        });
    }

    /**
     * @param nested the constraints that apply to the fields of an object
     * @param accepts tells whether the mapper reads this JSON in the value's place
     */
    private void describeValue(
            InputBuilder input,
            Declared declared,
            Optional<String> datePattern,
            Constraints nested,
            Predicate<String> accepts) {
        GenericType type = declared.type().withoutOptional();
        Optional<WireType> scalar = Scalars.typeOf(type);
        if (type.raw().isEnum()) {
            describeEnum(input, type.raw(), accepts);
        } else if (scalar.equals(Optional.of(WireType.DATE))) {
            input.type(WireType.DATE)
                    .examples(DateFormats.accepted(
                            type.raw(), datePattern, text -> accepts.test(JsonWriter.quoted(text))));
        } else if (scalar.isPresent()) {
            describeScalar(input, scalar.get(), accepts);
        } else if (type.isSequence()) {
            InputBuilder element = new InputBuilder(InputDescriptor.ELEMENT, input.origin() + InputDescriptor.ELEMENT);
            describeValue(
                    element,
                    declared.element(type.element()),
                    datePattern,
                    nested,
                    json -> accepts.test("[" + json + "]"));
            input.type(WireType.ARRAY).child(element);
        } else if (type.isA(Map.class)) {
            input.type(WireType.OBJECT)
                    .child(anyKey(input, declared.element(type.mapValue()), type.mapKey(), nested, accepts));
        } else if (!SampleFactory.saysNothing(type)) {
            describeObject(input, type, nested, accepts);
        }
    }

    /** Only a map with text keys is described further, since a request needs a key that the mapper accepts. */
    private InputBuilder anyKey(
            InputBuilder map, Declared value, GenericType key, Constraints nested, Predicate<String> accepts) {
        InputBuilder entry = new InputBuilder(InputDescriptor.ANY_NAME, map.origin() + InputDescriptor.ANY_NAME);
        if (key.raw() == String.class) {
            describeValue(entry, value, Optional.empty(), nested, json -> accepts.test("{\"*\":" + json + "}"));
        }
        return entry;
    }

    private static void describeScalar(InputBuilder input, WireType type, Predicate<String> accepts) {
        input.type(type);
        if (type == WireType.CUSTOM) {
            input.examples(CANDIDATES.stream().filter(accepts).limit(1).toList());
        }
    }

    private void describeEnum(InputBuilder input, Class<?> type, Predicate<String> accepts) {
        List<String> accepted = Stream.of(type.getEnumConstants())
                .map(constant -> (Enum<?>) constant)
                .flatMap(constant -> Stream.of(mapping.write(constant), JsonWriter.quoted(constant.name()))
                        .filter(json -> json.matches("\"[^\"\\\\]*\"|-?\\d+"))
                        .filter(accepts)
                        .limit(1))
                .toList();
        boolean numbers = accepted.stream().noneMatch(json -> json.startsWith("\""));
        input.type(accepted.isEmpty() ? WireType.CUSTOM : numbers ? WireType.INTEGER : WireType.STRING)
                .constants(accepted.stream().map(json -> json.replace("\"", "")).toList());
    }

    private void describeObject(
            InputBuilder input, GenericType type, Constraints constraints, Predicate<String> accepts) {
        if (enclosing.contains(type.raw()) || enclosing.size() >= maxDepth || fields > MAX_FIELDS) {
            return;
        }
        enclosing.push(type.raw());
        Optional<JsonMapping.Subtypes> subtypes = mapping.subtypes(type);
        if (subtypes.isPresent()) {
            subtypes.get()
                    .byName()
                    .forEach((name, subtype) -> input.type(WireType.OBJECT)
                            .child(describeSubtype(subtypes.get().discriminator(), name, subtype, constraints)));
        } else if (propertiesOf(type).isEmpty() || !mapping.canCreate(type)) {
            describeScalar(input, WireType.CUSTOM, accepts);
        } else {
            input.type(WireType.OBJECT);
            propertiesOf(type).forEach(property -> input.child(describeProperty(type, "", property, constraints)));
        }
        enclosing.pop();
    }

    private InputBuilder describeSubtype(String discriminator, String name, GenericType type, Constraints constraints) {
        InputBuilder subtype = new InputBuilder("(" + name + ")", type.toString()).type(WireType.SUBTYPE);
        subtype.child(new InputBuilder(discriminator, type + " " + discriminator)
                .type(WireType.STRING)
                .constants(List.of(name))
                .requiredIf(true));
        String opening = JsonWriter.quoted(discriminator) + ":" + JsonWriter.quoted(name) + ",";
        propertiesOf(type).stream()
                .filter(property -> !property.name().equals(discriminator))
                .forEach(property -> subtype.child(describeProperty(type, opening, property, constraints)));
        return subtype;
    }

    /** @param opening the JSON that must stand in the object before any property can be read */
    private InputBuilder describeProperty(
            GenericType owner, String opening, JsonMapping.Property property, Constraints constraints) {
        fields++;
        Declared declared = property.declared();
        InputBuilder input = new InputBuilder(property.name(), owner + " " + property.name() + constraints)
                .requiredIf(property.required())
                .aliases(property.aliases());
        Predicate<String> accepts = json -> mapping.accepts(
                owner, "{" + opening + JsonWriter.quoted(property.name()) + ":" + json + "}", property.name());
        if (property.custom()
                && Scalars.typeOf(declared.type().withoutOptional()).isEmpty()) {
            describeScalar(input, WireType.CUSTOM, accepts);
        } else {
            describeValue(input, declared, property.datePattern(), constraints.within(declared), accepts);
        }
        constraints.applyTo(input, declared.annotations());
        input.element().ifPresent(element -> constraints.applyTo(element, declared.elementAnnotations()));
        return input;
    }

    private List<JsonMapping.Property> propertiesOf(GenericType type) {
        return properties.computeIfAbsent(
                type,
                any -> mapping.properties(type).stream()
                        .sorted(Comparator.comparing(JsonMapping.Property::name))
                        .toList());
    }
}
