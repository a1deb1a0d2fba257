package dev.dispatchkit.runtime.invocation;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.annotation.DateTimeFormat;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** From the text of a request to the type of an argument. */
final class Conversions {
    private static final Map<Class<?>, Function<String, Object>> KNOWN = Map.of(
            String.class,
            text -> text,
            Boolean.class,
            Conversions::toBoolean,
            Character.class,
            Conversions::toCharacter,
            UUID.class,
            UUID::fromString,
            URI.class,
            URI::create,
            BigDecimal.class,
            BigDecimal::new,
            BigInteger.class,
            BigInteger::new);

    private Conversions() {}

    /** The function throws a {@link RuntimeException} for a bad value. */
    static Function<String, Object> to(Class<?> declared, @Nullable DateTimeFormat format) {
        Class<?> type = MethodType.methodType(declared).wrap().returnType();
        Function<String, Object> known =
                format == null && KNOWN.containsKey(type) ? KNOWN.get(type) : Dates.to(type, format);
        if (known != null) {
            return known;
        }
        Method factory = Stream.of("valueOf", "of", "parse", "fromString")
                .flatMap(name -> Stream.of(type.getMethods())
                        .filter(method -> method.getName().equals(name)))
                .filter(method ->
                        Modifier.isStatic(method.getModifiers()) && type.isAssignableFrom(method.getReturnType()))
                .filter(method -> method.getParameterCount() == 1
                        && CharSequence.class.isAssignableFrom(method.getParameterTypes()[0]))
                .findFirst()
                .orElseThrow(() -> new StartupException("no text can be converted to " + type.getName()
                        + ". Give that type a public static valueOf(String), or add an ArgumentResolver"));
        factory.trySetAccessible();
        return text -> {
            try {
                return factory.invoke(null, text);
            } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException(e.getCause());
            }
        };
    }

    private static Object toBoolean(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes", "1" -> true;
            case "false", "off", "no", "0" -> false;
            default -> throw new IllegalArgumentException("not a boolean");
        };
    }

    private static Object toCharacter(String text) {
        if (text.length() != 1) {
            throw new IllegalArgumentException("not one character");
        }
        return text.charAt(0);
    }
}
