package dev.dispatchkit.inspector.spring.dryrun;

import dev.dispatchkit.inspector.core.dryrun.ExceptionFactory;
import dev.dispatchkit.inspector.spring.read.ExceptionResolverReader;
import java.util.HashMap;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.util.ClassUtils;
import org.springframework.validation.BindException;
import org.springframework.validation.BindingResult;
import org.springframework.validation.MapBindingResult;

/**
 * Creates Spring's exceptions with the data that exception handlers commonly read, such as a status, a parameter or a
 * field error.
 */
final class SpringExceptionFactory implements ExceptionFactory {
    @Override
    public Optional<?> sample(Class<?> type) {
        if (type == BindException.class) {
            return Optional.of(new BindException(errors()));
        }
        if (Throwable.class.isAssignableFrom(type)) {
            return ExceptionResolverReader.commonSpringExceptions()
                    .filter(one -> one.getClass() == type)
                    .findFirst();
        }
        MethodParameter parameter = new MethodParameter(ClassUtils.getMethod(Object.class, "equals", Object.class), 0);
        return Stream.of(
                        HttpStatus.valueOf(STATUS),
                        HttpMethod.GET,
                        new HttpHeaders(),
                        MediaType.TEXT_PLAIN,
                        errors(),
                        parameter,
                        parameter.getExecutable(),
                        String.class)
                .filter(one -> type.isInstance(one)
                        && !type.getName().matches("java\\.(util\\..*|.*(Object|Serializable|Comparable))"))
                .findFirst();
    }

    private static BindingResult errors() {
        BindingResult errors = new MapBindingResult(new HashMap<>(), "sample");
        errors.rejectValue("name", "NotBlank", "must not be blank");
        return errors;
    }

    @Override
    public Optional<Throwable> otherwise(Class<?> type) {
        return Optional.of(ExceptionResolverReader.withoutConstructor(type));
    }
}
