package dev.dispatchkit.inspector.core.reflect;

import jakarta.servlet.http.HttpSession;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Objects that do nothing, as the ground for a request, an answer or a session that no client is behind. */
public final class Proxies {
    private static final Map<Class<?>, Object> NOTHING = Map.of(
            boolean.class,
            false,
            int.class,
            -1,
            long.class,
            -1L,
            Collection.class,
            List.of(),
            Enumeration.class,
            Collections.emptyEnumeration());

    private Proxies() {}

    public static <T> T of(Class<T> type) {
        return of(type, (proxy, method, arguments) -> NOTHING.get(method.getReturnType()));
    }

    /** An implementation that works for every release of the interface, whatever methods it has gained or lost. */
    public static <T> T of(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    /** A session that keeps its attributes, as a bean of session scope needs. */
    public static HttpSession session() {
        Map<Object, Object> attributes = new HashMap<>();
        return of(HttpSession.class, (proxy, method, arguments) -> switch (method.getName()) {
            case "getAttribute" -> attributes.get(arguments[0]);
            case "setAttribute" -> attributes.put(arguments[0], arguments[1]);
            case "getId" -> "sample";
            default -> NOTHING.get(method.getReturnType());
        });
    }
}
