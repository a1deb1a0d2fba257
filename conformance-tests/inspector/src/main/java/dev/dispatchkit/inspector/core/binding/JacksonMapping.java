package dev.dispatchkit.inspector.core.binding;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.reflect.UnreadableException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Asks the deserializers of the application's own mapper, so that naming strategies, mix-ins, creators and builders need
 * no code here. Jackson 2 and Jackson 3 have these methods under the same names, in different packages.
 *
 * @param view the JSON view that the body is read with
 */
public record JacksonMapping(Reflected mapper, Optional<Class<?>> view) implements JsonMapping {
    /** Returns the mapper that a message converter or a provider holds, if it is Jackson's. */
    public static Optional<Reflected> mapperOf(Object converter) {
        Reflected holder = new Reflected(converter);
        return Stream.of("getObjectMapper", "getMapper")
                .filter(holder::takes)
                .map(holder::call)
                .filter(one -> one.is("ObjectMapper"))
                .findFirst();
    }

    private Object javaType(GenericType type) {
        return mapper.call("getTypeFactory")
                .call("constructType", type.toType())
                .as(Object.class);
    }

    private Object config() {
        return mapper.call(mapper.has("deserializationConfig") ? "deserializationConfig" : "getDeserializationConfig")
                .as(Object.class);
    }

    /** The result holds null if Jackson has no deserializer for the type. */
    private Reflected deserializer(GenericType type) {
        Reflected context = mapper.takes("_deserializationContext")
                ? mapper.call("_deserializationContext")
                : mapper.call("createDeserializationContext", null, config());
        try {
            return context.call("findRootValueDeserializer", javaType(type));
        } catch (UnreadableException e) {
            throw e;
        } catch (RuntimeException e) {
            return new Reflected(null);
        }
    }

    private Reflected beanDeserializer(GenericType type) {
        Reflected found = deserializer(type);
        return found.is("TypeWrappedDeserializer") ? found.field("_deserializer") : found;
    }

    @Override
    public List<Property> properties(GenericType type) {
        return properties(beanDeserializer(type), type);
    }

    private List<Property> properties(Reflected deserializer, GenericType owner) {
        List<Property> all = new ArrayList<>();
        if (!deserializer.is("BeanDeserializerBase")) {
            return all;
        }
        Iterator<?> properties = deserializer.call("properties").as(Iterator.class);
        List<String> ignored = deserializer.field("_ignorableProps").texts();
        properties.forEachRemaining(one -> {
            Reflected property = new Reflected(one);
            boolean visible = view.map(
                            active -> property.call("visibleInView", active).isTrue())
                    .orElse(true);
            if (visible
                    && !property.call("isIgnorable").isTrue()
                    && !ignored.contains(property.call("getName").text())) {
                all.add(describe(property, owner));
            }
        });
        for (Reflected unwrapped : deserializer
                .field("_unwrappedPropertyHandler")
                .field("_properties")
                .items()) {
            all.addAll(properties(unwrapped.call("getValueDeserializer"), genericType(unwrapped.call("getType"))));
        }
        return all;
    }

    private Property describe(Reflected property, GenericType owner) {
        String name = property.call("getName").text();
        Reflected deserializer = property.call("getValueDeserializer");
        Reflected format = property.call(
                "findPropertyFormat",
                config(),
                property.call("getType").call("getRawClass").value());
        return new Property(
                name,
                Declared.property(
                        owner, javaName(property.call("getMember"), name), genericType(property.call("getType"))),
                property.call("findAliases", config()).items().stream()
                        .map(alias -> alias.call("getSimpleName").text())
                        .sorted()
                        .toList(),
                property.call("isRequired").isTrue(),
                deserializer.isPresent()
                        && !deserializer
                                .as(Object.class)
                                .getClass()
                                .getName()
                                .matches("(com\\.fasterxml|tools)\\.jackson\\..*"),
                format.call("hasPattern").isTrue()
                        ? Optional.of(format.call("getPattern").text())
                        : Optional.empty());
    }

    /** Returns the name of the Java property behind a field, a setter, a builder's method or a creator's parameter. */
    private static String javaName(Reflected member, String jsonName) {
        Object target = member.isPresent() ? member.call("getMember").value() : null;
        if (member.is("AnnotatedParameter") && target instanceof Executable creator) {
            Parameter parameter =
                    creator.getParameters()[member.call("getIndex").as(Integer.class)];
            return parameter.isNamePresent() ? parameter.getName() : jsonName;
        }
        return target instanceof Member named ? withoutPrefix(named) : jsonName;
    }

    private static String withoutPrefix(Member member) {
        String name = member instanceof Method
                ? member.getName().replaceFirst("^(set|with|get)(?=[A-Z])", "")
                : member.getName();
        return Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }

    private static GenericType genericType(Reflected javaType) {
        List<GenericType> arguments = javaType.call("getBindings").call("getTypeParameters").items().stream()
                .map(one -> one.is("ResolvedRecursiveType") ? GenericType.OBJECT : genericType(one))
                .toList();
        return new GenericType((Class<?>) javaType.call("getRawClass").as(Object.class), arguments);
    }

    @Override
    public Optional<Subtypes> subtypes(GenericType type) {
        Reflected found = deserializer(type);
        if (!found.is("TypeWrappedDeserializer")) {
            return Optional.empty();
        }
        Reflected typed = found.field("_typeDeserializer");
        SortedMap<String, GenericType> byName = new TreeMap<>();
        boolean byProperty = typed.call("getTypeInclusion").text().endsWith("PROPERTY");
        if (byProperty
                && typed.call("getTypeIdResolver").fieldIfAny("_idToType").value() instanceof Map<?, ?> known) {
            known.forEach((name, subtype) -> byName.put(name.toString(), genericType(new Reflected(subtype))));
        }
        byName.values()
                .removeIf(subtype -> !subtype.isA(type.raw())
                        || Modifier.isAbstract(subtype.raw().getModifiers()));
        return Optional.of(new Subtypes(typed.call("getPropertyName").text(), byName));
    }

    @Override
    public boolean accepts(GenericType type, String json, String property) {
        return failure(type, json)
                .map(failure -> !property.isEmpty()
                        && failure.has("getPath")
                        && failure.call("getPath").items().stream()
                                .limit(1)
                                .map(JacksonMapping::propertyName)
                                .noneMatch(property::equals))
                .orElse(true);
    }

    private static String propertyName(Reflected reference) {
        return reference
                .call(reference.has("getPropertyName") ? "getPropertyName" : "getFieldName")
                .text();
    }

    @Override
    public boolean canCreate(GenericType type) {
        Reflected instantiator = beanDeserializer(type).call("getValueInstantiator");
        return instantiator.call("canCreateUsingDefault").isTrue()
                || instantiator.call("canCreateFromObjectWith").isTrue();
    }

    private Optional<Reflected> failure(GenericType type, String json) {
        try {
            mapper.call("readValue", json, javaType(type));
            return Optional.empty();
        } catch (UnreadableException e) {
            throw e;
        } catch (RuntimeException e) {
            return Optional.of(new Reflected(Reflected.thrownBy(e)));
        }
    }

    @Override
    public String write(Enum<?> constant) {
        return mapper.call("writeValueAsString", constant).text();
    }
}
