package dev.dispatchkit.runtime.invocation;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.exception.FieldError;
import dev.dispatchkit.runtime.exception.MethodArgumentNotValidException;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Path;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Jakarta Validation. This class is loaded only if some method has a constraint. */
final class Constraints {
    private final Validator validator;

    Constraints() {
        try {
            validator = Validation.buildDefaultValidatorFactory().getValidator();
        } catch (ValidationException e) {
            throw new StartupException(
                    "it has constraints, and no Jakarta Validation provider could be started to check them. Add hibernate-validator and expressly. "
                            + e.getMessage());
        }
    }

    Consumer<@Nullable Object[]> on(Object component, Method method) {
        return values -> {
            Set<ConstraintViolation<Object>> violations =
                    validator.forExecutables().validateParameters(component, method, values);
            if (!violations.isEmpty()) {
                throw new MethodArgumentNotValidException(
                        violations.stream()
                                .map(violation -> place(violation.getPropertyPath()) + " " + violation.getMessage())
                                .sorted()
                                .toList(),
                        violations.stream()
                                .map(violation ->
                                        new FieldError(field(violation.getPropertyPath()), violation.getMessage()))
                                .sorted(Comparator.comparing(FieldError::toString))
                                .toList());
            }
        };
    }

    /** The path less the method's name, which is none of the client's business. */
    private static String place(Path path) {
        return path.toString().substring(path.toString().indexOf('.') + 1);
    }

    /** The path inside the argument, or else the argument's name. */
    private static String field(Path path) {
        return place(path).replaceFirst("\\.<[^>]*>$", "").replaceFirst("^[^.\\[]+\\.", "");
    }
}
