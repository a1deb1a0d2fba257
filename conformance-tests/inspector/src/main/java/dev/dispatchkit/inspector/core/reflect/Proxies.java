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

/**
 * Implements interfaces with JDK proxies. By default the proxy does nothing, which suits a request, response or session
 * that has no client.
 */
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

    /** Returns an implementation that works with every version of the interface, whichever methods that version has. */
    public static <T> T of(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    /** Returns a session that stores its attributes, which session-scoped beans need. */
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
