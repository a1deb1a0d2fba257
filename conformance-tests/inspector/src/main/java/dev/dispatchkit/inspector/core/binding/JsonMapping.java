package dev.dispatchkit.inspector.core.binding;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** What the application's JSON library says about reading a type. There is one implementation for each library. */
public interface JsonMapping {
    /**
     * A property that the library reads.
     *
     * @param name the name in JSON
     * @param custom whether a deserializer of the application reads its value
     * @param datePattern the format that an annotation gives for a date
     */
    record Property(
            String name,
            Declared declared,
            List<String> aliases,
            boolean required,
            boolean custom,
            Optional<String> datePattern) {}

    /**
     * The forms of a polymorphic type.
     *
     * @param discriminator the property that names the form
     */
    record Subtypes(String discriminator, SortedMap<String, GenericType> byName) {}

    /** Returns the properties of a type, or an empty list if the library does not read it property by property. */
    List<Property> properties(GenericType type);

    default Optional<Subtypes> subtypes(GenericType type) {
        return Optional.empty();
    }

    /**
     * Reads the JSON as this type, and returns whether the value of one property was accepted. It does not matter
     * whether other properties are missing.
     *
     * @param property empty if the JSON as a whole is meant
     */
    boolean accepts(GenericType type, String json, String property);

    /** Returns whether the library has any way to create an object of this type. */
    default boolean canCreate(GenericType type) {
        return true;
    }

    /** Returns the JSON that the library writes for an enum constant. */
    String write(Enum<?> constant);
}
