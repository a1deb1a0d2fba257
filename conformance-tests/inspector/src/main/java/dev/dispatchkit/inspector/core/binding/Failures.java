package dev.dispatchkit.inspector.core.binding;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.BindingResult;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells what an exception means that was thrown while arguments were bound, or while a sample was written. */
public final class Failures {
    private static final int MAX_CAUSES = 10;

    private Failures() {}

    private static Stream<Reflected> withCauses(Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .map(Reflected::new);
    }

    /** Returns the result of a binding that has ended with this exception. */
    public static BindingResult ofBinding(Throwable thrown) {
        List<String> violations = withCauses(thrown)
                .map(Failures::violationsIn)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        return new BindingResult(
                false,
                violations,
                invalidDefinition(thrown)
                        .map(why -> "its body cannot be read: " + why)
                        .orElse(""));
    }

    /** Returns the validation errors that an exception or a binding result holds. */
    public static List<String> violationsIn(Reflected holder) {
        Stream<String> found = Stream.of();
        if (holder.has("getConstraintViolations")) {
            found = holder.call("getConstraintViolations").items().stream()
                    .map(one -> one.call("getPropertyPath").text() + " "
                            + one.call("getMessageTemplate").text());
        } else if (holder.has("getAllErrors")) {
            found = holder.call("getAllErrors").items().stream()
                    .map(one -> one.call("getCodes").texts().toString());
        } else if (holder.takes("getFieldErrors")) {
            found = holder.call("getFieldErrors").texts().stream();
        }
        return found.distinct().sorted().toList();
    }

    /** Returns the reason if the JSON library has found that the class itself cannot be mapped, whatever its values are. */
    public static Optional<String> invalidDefinition(Throwable thrown) {
        return withCauses(thrown)
                .flatMap(Failures::definitionError)
                .flatMap(String::lines)
                .findFirst();
    }

    private static Stream<String> definitionError(Reflected failure) {
        if (failure.is("InvalidDefinitionException")) {
            return Stream.of(failure.call("getOriginalMessage").text());
        }
        boolean ofGson =
                failure.is("JsonIOException") && failure.call("getCause").is("InaccessibleObjectException");
        return ofGson ? Stream.of(failure.call("getMessage").text()) : Stream.of();
    }
}
