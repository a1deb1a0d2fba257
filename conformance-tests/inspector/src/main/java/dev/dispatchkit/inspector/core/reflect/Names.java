package dev.dispatchkit.inspector.core.reflect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names for an application's parts that are the same in every run: no proxy, no lambda's address. */
public final class Names {
    private static final Pattern FRAMEWORK = Pattern.compile(
            "(org\\.(springframework|springdoc|apache|eclipse)|springfox|io\\.undertow|dev\\.dispatchkit\\.runtime)\\..*");

    private Names() {}

    /** Whether the kit has added it. */
    public static boolean isFixture(Class<?> type) {
        return type.getName().startsWith("dev.dispatchkit.fixture.")
                || type.getName().startsWith("dev.dispatchkit.inspector.");
    }

    /** Whether the application's authors can have written it, and so can fix it. */
    public static boolean isOwn(Class<?> type) {
        return !isFixture(type) && !FRAMEWORK.matcher(type.getName()).matches();
    }

    /** Who has turned a request away. A security library counts as one, whichever of its classes does that in this release. */
    public static String ofGuard(Class<?> type, String name) {
        return type.getName().startsWith("org.springframework.security.")
                ? "Spring Security"
                : type.getName().startsWith("org.apache.shiro.") ? "Shiro" : name;
    }

    /** Whether it is the class of that name, or a subclass. */
    public static boolean extend(Class<?> type, String name) {
        return type.getName().equals(name) || (type.getSuperclass() != null && extend(type.getSuperclass(), name));
    }

    /** Whether the application has the class. It is not loaded for the answer. */
    public static boolean exists(String className) {
        return Names.class.getResource("/" + className.replace('.', '/') + ".class") != null;
    }

    /** Whether the class has no name of its own. */
    public static boolean isNameless(Class<?> type) {
        return type.isAnonymousClass() || type.isHidden() || Proxy.isProxyClass(type);
    }

    /** The simple name of the class as it was written. A lambda or an anonymous class is named for where it stands. */
    public static String of(Class<?> type) {
        String name = written(type).substring(written(type).lastIndexOf('.') + 1);
        if (type.isHidden() || type.isAnonymousClass()) {
            return (type.isHidden() ? "a lambda in " : "a class in ") + name.replaceFirst("\\$.*", "");
        }
        return Proxy.isProxyClass(type) ? "a proxy" : name.replaceFirst(".*\\$\\d*", "");
    }

    /** As {@link #of}, with as many of its packages as tell it from the others. */
    public static Map<Class<?>, String> apart(Collection<Class<?>> types) {
        Map<Class<?>, String> names = new HashMap<>();
        types.stream().distinct().collect(groupingBy(Names::of)).forEach((name, alike) -> {
            for (Class<?> type : alike) {
                String[] parts = written(type).split("[.$]", -1);
                String shown = name;
                for (int i = parts.length - 2; i >= 0 && isShared(shown, type, alike); i--) {
                    shown = parts[i] + "." + shown;
                }
                names.put(type, shown);
            }
        });
        return names;
    }

    /** Returns {@code Class.method} with no package and no parameter types, so that it depends on no other handler. */
    public static String shortName(Class<?> type, Method method) {
        return of(of(type), method, false);
    }

    private static boolean isShared(String ending, Class<?> type, List<Class<?>> alike) {
        return alike.stream()
                .anyMatch(other -> !written(other).equals(written(type))
                        && written(other).replace('$', '.').endsWith("." + ending));
    }

    /** {@code Class.method}, with the parameters' types where another annotated method has the same name. */
    public static String of(String owner, Method method, boolean overloaded) {
        String parameters =
                Stream.of(method.getParameterTypes()).map(Class::getSimpleName).collect(joining(",", "(", ")"));
        return owner + "." + method.getName() + (overloaded ? parameters : "");
    }

    /**
     * Names for objects, such as interceptors. Several of one class are told apart by the constants that they were
     * given in source code. Text from a setting is left out: it may be secret, and differs between machines.
     */
    public static Function<Object, String> instances(Collection<?> objects, Function<Object, Class<?>> typeOf) {
        Set<Object> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
        distinct.addAll(objects);
        Map<Class<?>, String> classes = apart(distinct.stream().map(typeOf).toList());
        Map<Class<?>, Long> counts = distinct.stream().collect(groupingBy(typeOf, counting()));
        IdentityHashMap<Object, String> names = new IdentityHashMap<>();
        for (Object object : distinct) {
            Class<?> type = typeOf.apply(object);
            names.put(object, classes.get(type) + (counts.getOrDefault(type, 0L) > 1 ? constants(object) : ""));
        }
        return object -> names.containsKey(object) ? requireNonNull(names.get(object)) : of(typeOf.apply(object));
    }

    @SuppressWarnings("ReferenceEquality") // Only a literal is the very object that the JVM has interned.
    private static String constants(Object object) {
        String constants = new Reflected(object)
                .fields().entrySet().stream()
                        .filter(field -> Modifier.isFinal(field.getKey().getModifiers()))
                        .map(field -> field.getValue().value())
                        .filter(value -> value instanceof Enum<?>
                                || (value instanceof String text && new String(text.toCharArray()).intern() == text))
                        .map(String::valueOf)
                        .collect(joining(" "));
        return constants.isEmpty() ? "" : "(" + constants + ")";
    }

    private static String written(Class<?> type) {
        return type.getName().replaceFirst("\\$\\$.*", "");
    }
}
