package dev.dispatchkit.runtime.application;

import dev.dispatchkit.runtime.StartupException;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextAttributeListener;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletRequestAttributeListener;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.http.HttpSessionAttributeListener;
import jakarta.servlet.http.HttpSessionIdListener;
import jakarta.servlet.http.HttpSessionListener;
import java.util.EventListener;
import java.util.List;

/** Registers a listener for the context, for requests or for sessions, or for their attributes. */
public final class ListenerInitializer extends Registration<ListenerInitializer> {
    private static final List<Class<?>> KINDS = List.of(
            ServletContextListener.class,
            ServletContextAttributeListener.class,
            ServletRequestListener.class,
            ServletRequestAttributeListener.class,
            HttpSessionListener.class,
            HttpSessionAttributeListener.class,
            HttpSessionIdListener.class);

    private final EventListener listener;

    public ListenerInitializer(EventListener listener) {
        super(listener);
        if (!isListener(listener)) {
            throw new StartupException(listener.getClass().getName() + " is none of the Servlet API's listeners");
        }
        this.listener = listener;
    }

    static boolean isListener(Object component) {
        return KINDS.stream().anyMatch(kind -> kind.isInstance(component));
    }

    @Override
    ListenerInitializer self() {
        return this;
    }

    @Override
    void register(ServletContext context) {
        context.addListener(listener);
    }
}
