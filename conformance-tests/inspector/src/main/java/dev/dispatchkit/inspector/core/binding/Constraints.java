package dev.dispatchkit.inspector.core.binding;

import dev.dispatchkit.inspector.protocol.Limit;
import dev.dispatchkit.inspector.protocol.WireType;
import java.lang.annotation.Annotation;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads the annotations of Bean Validation that apply to a value.
 *
 * @param groups the validation groups that are checked; empty if the value is not validated
 */
public record Constraints(List<String> groups) {
    public static final Constraints NONE = new Constraints(List.of());
    private static final String API = "jakarta.validation.";
    private static final String DEFAULT_GROUP = API + "groups.Default";

    /** Without a provider, such as Hibernate Validator, the annotations have no effect. */
    private static final boolean HAS_PROVIDER =
            Constraints.class.getResource("/META-INF/services/" + API + "spi.ValidationProvider") != null;

    /** Returns the constraints of these groups, or of the default group if none is given. */
    public static Constraints ofGroups(List<Class<?>> groups) {
        if (!HAS_PROVIDER) {
            return NONE;
        }
        return new Constraints(
                groups.isEmpty()
                        ? List.of(DEFAULT_GROUP)
                        : groups.stream()
                                .flatMap(Constraints::implied)
                                .map(Class::getName)
                                .toList());
    }

    /** Returns the constraints that apply within an argument that has these annotations. */
    public static Constraints ofArgument(List<Annotation> annotations) {
        boolean validated = annotations.stream()
                .anyMatch(one -> AnnotationValues.nameOf(one).startsWith("Valid"));
        return validated ? ofGroups(AnnotationValues.classes(annotations, "Validated")) : NONE;
    }

    private static Stream<Class<?>> implied(Class<?> group) {
        Stream<Class<?>> others = Stream.concat(
                Stream.of(group.getInterfaces()),
                AnnotationValues.classes(List.of(group.getAnnotations()), "GroupSequence").stream());
        return Stream.concat(Stream.of(group), others.flatMap(Constraints::implied));
    }

    boolean isActive() {
        return !groups.isEmpty();
    }

    /** Returns the constraints for the fields of a nested object, which are checked only if it has {@code @Valid}. */
    public Constraints within(Declared property) {
        boolean cascades = property.has("Valid")
                || AnnotationValues.find(property.elementAnnotations(), "Valid").isPresent();
        return cascades ? this : NONE;
    }

    /** Adds each of these constraints to an input whose type is already set. */
    void applyTo(InputBuilder input, List<Annotation> annotations) {
        annotations.stream()
                .flatMap(Constraints::repeated)
                .filter(Constraints::isConstraint)
                .filter(this::applies)
                .forEach(constraint -> apply(constraint, input));
    }

    private static Stream<Annotation> repeated(Annotation annotation) {
        return AnnotationValues.nameOf(annotation).equals("List")
                ? AnnotationValues.attribute(annotation, "value").items().stream()
                        .map(one -> one.as(Annotation.class))
                : Stream.of(annotation);
    }

    private static boolean isConstraint(Annotation annotation) {
        return Stream.of(annotation.annotationType().getAnnotations())
                .anyMatch(meta -> meta.annotationType().getName().equals(API + "Constraint"));
    }

    private boolean applies(Annotation constraint) {
        List<Class<?>> own = AnnotationValues.classes(constraint, "groups");
        return own.isEmpty()
                ? groups.contains(DEFAULT_GROUP)
                : own.stream().map(Class::getName).anyMatch(groups::contains);
    }

    private static void apply(Annotation constraint, InputBuilder input) {
        String name = AnnotationValues.nameOf(constraint);
        String type = constraint.annotationType().getName();
        boolean standard = type.startsWith(API) || type.startsWith("org.hibernate.validator.");
        if (standard && (applyToPresence(constraint, input) || applyToNumber(constraint, input))) {
            return;
        }
        input.check(name);
        if (!standard) {
            Stream.of(constraint.annotationType().getAnnotations())
                    .filter(Constraints::isConstraint)
                    .forEach(part -> apply(part, input));
        }
    }

    /** Applies a constraint on the presence, the length or the form of a value. Returns false for any other. */
    private static boolean applyToPresence(Annotation constraint, InputBuilder input) {
        switch (AnnotationValues.nameOf(constraint)) {
            case "NotNull" -> input.requiredIf(true);
            case "NotEmpty" -> input.requiredIf(true).limit(Limit.MIN_LENGTH, 1);
            case "NotBlank" -> input.requiredIf(true).limit(Limit.MIN_LENGTH, 1).check("NotBlank");
            case "Pattern" -> input.limit(Limit.PATTERN, text(constraint, "regexp"));
            case "Size", "Length" -> {
                limitUnless(input, Limit.MIN_LENGTH, text(constraint, "min"), 0);
                limitUnless(input, Limit.MAX_LENGTH, text(constraint, "max"), Integer.MAX_VALUE);
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private static boolean applyToNumber(Annotation constraint, InputBuilder input) {
        boolean inclusive = !Boolean.FALSE.equals(
                AnnotationValues.attribute(constraint, "inclusive").value());
        switch (AnnotationValues.nameOf(constraint)) {
            case "Min", "DecimalMin" -> bound(input, inclusive ? Limit.MIN : Limit.ABOVE, text(constraint, "value"));
            case "Max", "DecimalMax" -> bound(input, inclusive ? Limit.MAX : Limit.BELOW, text(constraint, "value"));
            case "Positive" -> bound(input, Limit.ABOVE, "0");
            case "PositiveOrZero" -> bound(input, Limit.MIN, "0");
            case "Negative" -> bound(input, Limit.BELOW, "0");
            case "NegativeOrZero" -> bound(input, Limit.MAX, "0");
            case "Range" ->
                limitUnless(
                        input.limit(Limit.MIN, text(constraint, "min")),
                        Limit.MAX,
                        text(constraint, "max"),
                        Long.MAX_VALUE);
            case "Digits" ->
                input.limit(Limit.MAX_INTEGER_DIGITS, text(constraint, "integer"))
                        .limit(Limit.MAX_FRACTION_DIGITS, text(constraint, "fraction"));
            default -> {
                return false;
            }
        }
        return true;
    }

    /** For whole numbers, {@code @Positive} and {@code @Min(1)} are the same limit, and are recorded alike. */
    private static void bound(InputBuilder input, Limit limit, String text) {
        BigDecimal value = new BigDecimal(text).stripTrailingZeros();
        boolean whole = (input.type() == WireType.INTEGER || input.type() == WireType.LONG) && value.scale() <= 0;
        if (whole && limit == Limit.ABOVE) {
            input.limit(Limit.MIN, value.add(BigDecimal.ONE).toPlainString());
        } else if (whole && limit == Limit.BELOW) {
            input.limit(Limit.MAX, value.subtract(BigDecimal.ONE).toPlainString());
        } else {
            input.limit(limit, value.toPlainString());
        }
    }

    private static void limitUnless(InputBuilder input, Limit limit, String value, long noLimit) {
        if (!value.equals(String.valueOf(noLimit))) {
            input.limit(limit, value);
        }
    }

    private static String text(Annotation constraint, String attribute) {
        return AnnotationValues.attribute(constraint, attribute).text();
    }
}
