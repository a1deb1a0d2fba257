package dev.dispatchkit.runtime.invocation;

import dev.dispatchkit.runtime.ArgumentResolver;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.WebRequest;
import dev.dispatchkit.runtime.exception.FieldError;
import dev.dispatchkit.runtime.exception.MethodArgumentNotValidException;
import dev.dispatchkit.runtime.exception.MethodArgumentTypeMismatchException;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.http.HttpStatus;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An argument that is a record, each component from the parameter, the upload or the path variable of its name. */
final class RecordValue implements ArgumentResolver.Argument {
    private final List<Slot> slots;
    private final Constructor<?> constructor;

    RecordValue(Class<?> type) {
        if (!type.isRecord()) {
            throw new StartupException("@ModelAttribute binds records, and " + type.getName() + " is none");
        }
        RecordComponent[] components = type.getRecordComponents();
        slots = Stream.of(components)
                .map(one -> new Slot(one.getName(), one.getType(), one.getGenericType(), one, true))
                .toList();
        try {
            constructor = type.getDeclaredConstructor(
                    Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException("Every record has its canonical constructor", e);
        }
        constructor.setAccessible(true);
    }

    @Override
    public Object resolve(WebRequest call) throws Exception {
        List<FieldError> errors = new ArrayList<>();
        @Nullable Object[] values = new Object[slots.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = valueOf(slots.get(i), call, errors);
        }
        if (!errors.isEmpty()) {
            throw new MethodArgumentNotValidException(
                    errors.stream().map(FieldError::toString).toList(), errors);
        }
        try {
            return constructor.newInstance(values);
        } catch (InvocationTargetException e) {
            // These are how a constructor refuses its arguments. Their text is not meant for clients.
            if (e.getCause() instanceof IllegalArgumentException || e.getCause() instanceof NullPointerException) {
                throw new ResponseStatusException(
                        HttpStatus.BAD_REQUEST, "The parameters are not valid.", e.getCause());
            }
            throw e.getCause() instanceof Exception thrown ? thrown : e;
        }
    }

    /** As in Spring, a parameter beats a variable of the path. */
    private static @Nullable Object valueOf(Slot slot, WebRequest call, List<FieldError> errors) {
        if (slot.isUpload()) {
            return slot.fill(Forms.files(call.getRequest(), slot.name()), false);
        }
        String variable = call.getPathVariables().get(slot.name());
        List<String> given = Forms.values(call.getRequest(), slot.name());
        List<String> texts = variable == null || !given.isEmpty() ? given : List.of(variable);
        try {
            List<Object> values = slot.convert(texts);
            if (values.isEmpty() && !slot.mayBeAbsent()) {
                errors.add(new FieldError(slot.name(), "is required"));
            }
            return slot.fill(values, !texts.isEmpty());
        } catch (MethodArgumentTypeMismatchException e) {
            errors.add(new FieldError(
                    slot.name(), "is not a valid " + slot.element().getSimpleName()));
            return null;
        }
    }
}
