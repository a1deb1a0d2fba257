package dev.dispatchkit.inspector.core.binding;

import dev.dispatchkit.inspector.protocol.ReturnedSample;
import java.io.Serializable;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a fixed sample of a type, in which every field has a value and every collection has one element. An object is
 * filled field by field. Of the application's constructors, only those of records and of collections run.
 *
 * <p>One sample can show only one constant of an enum, and one form of a polymorphic type. So a type has numbered
 * variants, which together show them all.
 */
final class SampleFactory {
    private static final int MAX_VARIANTS = 64;
    private static final Pattern UNWRITTEN = Pattern.compile("JsonIgnore|JsonBackReference|JsonbTransient");
    private static final Pattern TREE =
            Pattern.compile("JsonNode|ObjectNode|ArrayNode|JsonElement|JsonObject|JsonArray|JsonValue");

    private final int maxDepth;
    private final Deque<Class<?>> enclosing = new ArrayDeque<>();
    private int fields;
    private int variants = 1;
    private boolean cut;

    /**
     * @param value null if no sample can be made
     * @param depth see {@link ReturnedSample#depth}
     */
    record Sample(@Nullable Object value, int variants, int depth) {}

    /**
     * Where in a sample a value stands.
     *
     * @param variant the number of the variant, less the part that enclosing polymorphic types have used up
     * @param forms how many forms the enclosing polymorphic types have together
     * @param flat whether the value is a field of an object that gets only its scalars
     */
    private record Position(String name, int variant, int forms, boolean flat) {}

    private SampleFactory(int maxDepth) {
        this.maxDepth = maxDepth;
    }

    static Sample of(GenericType type, int variant) {
        for (int depth = JsonInputs.MAX_DEPTH; ; depth = depth * 2 / 3) {
            SampleFactory factory = new SampleFactory(depth);
            Object value = factory.make(type, new Position("", variant, 1, false));
            if (factory.fields <= JsonInputs.MAX_FIELDS || depth == 1) {
                return new Sample(value, factory.variants, factory.cut ? depth : 0);
            }
        }
    }

    /** Returns whether a value of this type may be any JSON at all. */
    static boolean saysNothing(GenericType type) {
        return type.raw() == Object.class
                || type.raw() == Serializable.class
                || TREE.matcher(type.raw().getSimpleName()).matches()
                || (type.isA(Map.class) && type.mapValue().equals(GenericType.OBJECT));
    }

    static Map<Object, Object> notDeclared() {
        return new LinkedHashMap<>(Map.of(ReturnedSample.NOT_DECLARED_KEY, true));
    }

    /** Returns null for a value that cannot be made. Such a field is then recorded as not declared. */
    private @Nullable Object make(GenericType type, Position at) {
        try {
            Object value = Scalars.sample(type)
                    .map(scalar -> scalar instanceof String ? textFor(at.name()) : scalar)
                    .orElse(null);
            return value != null ? value : makeComposite(type, at);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            return null;
        }
    }

    /** A record's constructor may check the form of a text. */
    private static String textFor(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (lower.contains("mail")) {
            return "sample@example.org";
        }
        return lower.endsWith("url") || lower.endsWith("uri") ? "https://example.org/sample" : "sample";
    }

    private @Nullable Object makeComposite(GenericType type, Position at) throws ReflectiveOperationException {
        if (type.raw().isEnum()) {
            return choose(List.of(type.raw().getEnumConstants()), at);
        }
        if (type.raw() == Optional.class) {
            return Optional.ofNullable(make(type.argument(0), at));
        }
        if (type.isSequence()) {
            return Containers.sequence(type, at.flat() ? null : make(type.element(), at));
        }
        if (saysNothing(type)) {
            return type.isA(Map.class) || type.isOfJdk() ? Containers.map(type, notDeclared()) : null;
        }
        if (type.isA(Map.class)) {
            return makeMap(type, at);
        }
        Optional<Object> ofLibrary = LibraryValues.of(type, inner -> make(inner, at));
        return ofLibrary.isPresent() || type.isOfJdk() || at.flat() ? ofLibrary.orElse(null) : makeObject(type, at);
    }

    private Object makeMap(GenericType type, Position at) throws ReflectiveOperationException {
        Object key = type.mapKey().raw().isEnum() ? make(type.mapKey(), at) : ReturnedSample.MAP_KEY;
        boolean keyFits = type.mapKey().raw().isInstance(key);
        Object value = keyFits ? make(type.mapValue(), at) : null;
        return Containers.map(type, key == null || value == null ? Map.of() : Map.of(key, value));
    }

    /** An enum with very many constants, such as a list of countries, always gets its first. */
    private <T> T choose(List<T> choices, Position at) {
        if (choices.size() * at.forms() > MAX_VARIANTS) {
            return choices.get(0);
        }
        variants = Math.max(variants, choices.size() * at.forms());
        return choices.get(at.variant() % choices.size());
    }

    private @Nullable Object makeObject(GenericType declared, Position at) throws ReflectiveOperationException {
        if (enclosing.size() >= maxDepth || fields > JsonInputs.MAX_FIELDS) {
            cut = true;
            return null;
        }
        List<Class<?>> forms = Instances.formsOf(declared.raw());
        Class<?> form = choose(forms, at);
        GenericType type = form == declared.raw() ? declared : GenericType.of(form);
        // A type that contains itself is repeated once, with its scalars only.
        Position inner =
                new Position("", at.variant() / forms.size(), at.forms() * forms.size(), enclosing.contains(form));
        enclosing.push(form);
        try {
            return Instances.filled(type, (member, memberType) -> makeMember(member, memberType, inner));
        } finally {
            enclosing.pop();
        }
    }

    private @Nullable Object makeMember(Member member, GenericType type, Position owner) {
        fields++;
        Position at = new Position(member.getName(), owner.variant(), owner.forms(), owner.flat());
        boolean unwritten = Modifier.isTransient(member.getModifiers())
                || Stream.of(((AnnotatedElement) member).getAnnotations())
                        .anyMatch(one ->
                                UNWRITTEN.matcher(AnnotationValues.nameOf(one)).matches());
        if (!unwritten || owner.flat()) {
            return make(type, at);
        }
        // A getter may read a field that is not written itself, so the field gets a value, but only a small one.
        SampleFactory small = new SampleFactory(1);
        return small.make(type, new Position(member.getName(), 0, 1, false));
    }
}
