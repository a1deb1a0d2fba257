package dev.dispatchkit.inspector.core.binding;

import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.WireType;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Describes the inputs that arrive as text: path variables, parameters, headers and cookies. */
public final class TextInputs {
    private TextInputs() {}

    /** Returns whether the type is an upload, or several. */
    public static boolean isUpload(GenericType type) {
        return single(type).raw().getSimpleName().matches("MultipartFile|Part");
    }

    /**
     * Returns whether only a converter of the application could make a value of this type. Such a converter often looks
     * up a row in a database, so a dry run does not call it.
     */
    public static boolean isCustom(GenericType type) {
        return !isUpload(type)
                && Scalars.typeOf(single(type))
                        .filter(known -> known != WireType.CUSTOM)
                        .isEmpty();
    }

    private static GenericType single(GenericType type) {
        GenericType inner = type.withoutOptional();
        return inner.isSequence() ? inner.element() : inner;
    }

    /**
     * Describes an input that arrives as text, such as a query parameter.
     *
     * @param accepts tells whether the application's binder can convert this text
     */
    public static InputBuilder describe(
            String name, String origin, Declared declared, Constraints constraints, Predicate<String> accepts) {
        InputBuilder input = new InputBuilder(name, origin + " " + declared + constraints);
        GenericType type = declared.type().withoutOptional();
        if (isUpload(type)) {
            input.type(WireType.FILE);
        } else if (isCustom(type)) {
            input.type(WireType.CUSTOM);
        } else if (type.isSequence()) {
            InputBuilder element = new InputBuilder(InputDescriptor.ELEMENT, input.origin() + InputDescriptor.ELEMENT);
            describeValue(element, declared.withType(type.element()), accepts);
            constraints.applyTo(element, declared.elementAnnotations());
            input.type(WireType.ARRAY).child(element);
        } else {
            describeValue(input, declared.withType(type), accepts);
        }
        constraints.applyTo(input, declared.annotations());
        return input;
    }

    private static void describeValue(InputBuilder input, Declared declared, Predicate<String> accepts) {
        Class<?> raw = declared.type().raw();
        input.type(Scalars.typeOf(declared.type()).orElseThrow());
        if (input.type() == WireType.DATE) {
            input.examples(DateFormats.accepted(
                    raw, AnnotationValues.text(declared.annotations(), "DateTimeFormat", "pattern"), accepts));
        } else if (raw.isEnum()) {
            List<String> constants = Stream.of(raw.getEnumConstants())
                    .flatMap(constant -> spellings(constant).filter(accepts).limit(1))
                    .toList();
            input.constants(constants).type(constants.isEmpty() ? WireType.CUSTOM : WireType.STRING);
        }
    }

    private static Stream<String> spellings(Object constant) {
        String name = ((Enum<?>) constant).name();
        return Stream.of(name, name.toLowerCase(Locale.ROOT), constant.toString());
    }
}
