package dev.dispatchkit.inspector.core.binding;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.reflect.UnreadableException;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Optional;

/** Gson reads fields. The application's own instance says which fields, and under which names. */
public record GsonMapping(Reflected gson) implements JsonMapping {
    @Override
    public List<Property> properties(GenericType type) {
        if (type.isOfJdk() || !isReadByFields(type)) {
            return List.of();
        }
        return type.fields().stream()
                .filter(field -> !gson.field("excluder")
                        .call("excludeField", field, false)
                        .isTrue())
                .map(field -> describe(type, field))
                .toList();
    }

    private boolean isReadByFields(GenericType type) {
        try {
            return gson.call("getAdapter", type.raw())
                    .as(Object.class)
                    .getClass()
                    .getName()
                    .contains(".ReflectiveTypeAdapterFactory$");
        } catch (UnreadableException e) {
            throw e;
        } catch (RuntimeException e) {
            // Gson has no adapter for some field. A dry run then shows that the body can never be read.
            return false;
        }
    }

    private Property describe(GenericType owner, Field field) {
        Declared declared = Declared.property(
                owner, field.getName(), owner.member(field.getGenericType(), field.getDeclaringClass()));
        return new Property(
                AnnotationValues.text(declared.annotations(), "SerializedName", "value")
                        .orElseGet(() -> gson.call("fieldNamingStrategy")
                                .call("translateName", field)
                                .text()),
                declared,
                AnnotationValues.find(declared.annotations(), "SerializedName")
                        .map(one -> AnnotationValues.attribute(one, "alternate").texts())
                        .orElse(List.of()),
                false,
                declared.has("JsonAdapter"),
                Optional.ofNullable(gson.field("datePattern").value()).map(String::valueOf));
    }

    @Override
    public boolean accepts(GenericType type, String json, String property) {
        try {
            Reflected token = new Reflected(
                    Reflected.loadBeside(gson.as(Object.class).getClass(), "com.google.gson.reflect.TypeToken"));
            gson.call("getAdapter", token.callStatic("get", type.toType()).value())
                    .call("fromJson", json);
            return true;
        } catch (UnreadableException e) {
            throw e;
        } catch (RuntimeException e) {
            return false;
        }
    }

    @Override
    public String write(Enum<?> constant) {
        return gson.call("getAdapter", constant.getDeclaringClass())
                .call("toJson", constant)
                .text();
    }
}
