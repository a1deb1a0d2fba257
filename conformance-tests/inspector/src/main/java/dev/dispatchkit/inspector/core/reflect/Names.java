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
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Names the parts of an application. Locks hold these names, so they never contain anything that varies between runs,
 * such as a proxy's suffix or a lambda's address.
 */
public final class Names {
    private static final String[] VENDOR_PACKAGES = {
        "org.springframework.", "org.springdoc.", "org.apache.", "org.eclipse.", "springfox.", "io.undertow."
    };

    /** A large application's filters and handlers are named thousands of times. */
    private static final Map<Class<?>, String> SIMPLE_NAMES = new ConcurrentHashMap<>();

    private Names() {}

    /** Returns whether the class belongs to the fixture or the inspector. */
    public static boolean isFixture(Class<?> type) {
        return type.getName().startsWith("dev.dispatchkit.fixture.")
                || type.getName().startsWith("dev.dispatchkit.inspector.");
    }

    /**
     * Returns whether the application's authors may have written the class, and so can change it. A class in the
     * package of a framework's vendor counts only if it was loaded from the application's own build. Any other class
     * counts, because a library's jar cannot be told from a module of the application.
     */
    public static boolean isOwn(Class<?> type) {
        if (isFixture(type) || type.getName().startsWith("dev.dispatchkit.runtime.")) {
            return false;
        }
        return !isOfVendor(type.getName()) || (CurrentEdition.isWhole() && ClassOrigin.isApplication(type));
    }

    /** Returns whether the class or package has the name of a framework's vendor, such as {@code org.apache}. */
    public static boolean isOfVendor(String name) {
        for (String vendor : VENDOR_PACKAGES) {
            if (name.startsWith(vendor)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns the name to show for a filter that rejected a request. A security library is shown by its own name,
     * because its classes change between releases.
     */
    public static String ofGuard(Class<?> type, String name) {
        return type.getName().startsWith("org.springframework.security.")
                ? "Spring Security"
                : type.getName().startsWith("org.apache.shiro.") ? "Shiro" : name;
    }

    /** Returns whether the type is the named class or a subclass of it. */
    public static boolean extend(Class<?> type, String name) {
        return type.getName().equals(name) || (type.getSuperclass() != null && extend(type.getSuperclass(), name));
    }

    /** Returns whether the class is on the class path, without loading it. */
    public static boolean exists(String className) {
        return Names.class.getResource("/" + className.replace('.', '/') + ".class") != null;
    }

    /** Returns whether the class is anonymous, a lambda or a JDK proxy. */
    public static boolean isNameless(Class<?> type) {
        return type.isAnonymousClass() || type.isHidden() || Proxy.isProxyClass(type);
    }

    /**
     * Returns the simple name of the class as in source code. A lambda or an anonymous class is named after its
     * enclosing class.
     */
    public static String of(Class<?> type) {
        return SIMPLE_NAMES.computeIfAbsent(type, Names::simpleName);
    }

    private static String simpleName(Class<?> type) {
        String name = written(type).substring(written(type).lastIndexOf('.') + 1);
        if (type.isHidden() || type.isAnonymousClass()) {
            return (type.isHidden() ? "a lambda in " : "a class in ") + name.replaceFirst("\\$.*", "");
        }
        return Proxy.isProxyClass(type) ? "a proxy" : name.replaceFirst(".*\\$\\d*", "");
    }

    /**
     * Names each class by its simple name, preceded by as much of its package as distinguishes it from the other
     * classes.
     */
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

    /** Returns {@code Class.method}, followed by the parameter types if the method is overloaded. */
    public static String of(String owner, Method method, boolean overloaded) {
        String parameters =
                Stream.of(method.getParameterTypes()).map(Class::getSimpleName).collect(joining(",", "(", ")"));
        return owner + "." + method.getName() + (overloaded ? parameters : "");
    }

    /**
     * Names objects such as interceptors. Instances of the same class are distinguished by the literals and enum
     * constants in their final fields. Text from configuration is left out, because it may be secret and may differ
     * between machines.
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

    /** Returns whether the text was written in source code, and so did not come from configuration or data. */
    @SuppressWarnings("ReferenceEquality") // Only a string literal is identical to its interned copy.
    public static boolean isLiteral(String text) {
        return new String(text.toCharArray()).intern() == text;
    }

    private static String constants(Object object) {
        String constants = new Reflected(object)
                .fields().entrySet().stream()
                        .filter(field -> Modifier.isFinal(field.getKey().getModifiers()))
                        .map(field -> field.getValue().value())
                        .filter(value -> value instanceof Enum<?> || (value instanceof String text && isLiteral(text)))
                        .map(String::valueOf)
                        .collect(joining(" "));
        return constants.isEmpty() ? "" : "(" + constants + ")";
    }

    private static String written(Class<?> type) {
        return type.getName().replaceFirst("\\$\\$.*", "");
    }
}
