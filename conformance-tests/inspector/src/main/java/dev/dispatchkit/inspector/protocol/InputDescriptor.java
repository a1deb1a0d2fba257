package dev.dispatchkit.inspector.protocol;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One input of a handler, as the application's binder or mapper knows it.
 *
 * @param name the name on the wire
 * @param required whether the annotations demand the input; a dry run without it shows whether that is so
 * @param defaultValue the value that the handler gets if the input is missing
 * @param constants the only values that are allowed, or empty
 * @param examples for a date, one text for each format that is accepted; for a custom field of a body, a JSON value
 * @param checks the names of the constraints that are no {@link Limit}, such as {@code Email}
 * @param aliases further names under which the input is read
 * @param validated whether the input is a body that has {@code @Valid}
 * @param origin equal for inputs that are bound and validated by the same code, so that they can share their dry runs
 * @param children the fields of an object, or the element of an array
 */
public record InputDescriptor(
        String name,
        WireType type,
        boolean required,
        Optional<String> defaultValue,
        List<String> constants,
        List<String> examples,
        Map<Limit, String> limits,
        List<String> checks,
        List<String> aliases,
        boolean validated,
        String origin,
        List<InputDescriptor> children) {
    /** The name of a request's or a response's body as a whole. */
    public static final String BODY = "(body)";

    /** The name of an array's element. */
    public static final String ELEMENT = "[]";

    /** The name that stands for every key of a map. */
    public static final String ANY_NAME = "*";
}
