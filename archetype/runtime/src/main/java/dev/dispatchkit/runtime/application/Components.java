package dev.dispatchkit.runtime.application;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.dispatch.DispatcherServlet;
import dev.dispatchkit.runtime.invocation.Annotations;
import dev.dispatchkit.runtime.server.WebServerFactory;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EventListener;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The objects that an application is made of, and the initializers that follow from them. */
final class Components {
    private static final Logger LOG = LoggerFactory.getLogger(Components.class);
    private static final List<Class<?>> ROLES = List.of(
            Initializer.class,
            Servlet.class,
            Filter.class,
            DispatcherServletRegistration.class,
            ReadyListener.class,
            WebServerFactory.class,
            AutoCloseable.class);

    private final List<Object> all = new ArrayList<>();

    /** An object that is added twice counts once. */
    void add(Collection<?> components) {
        Set<Object> known = identities(all.stream());
        components.stream().filter(known::add).forEach(all::add);
    }

    <T> List<T> of(Class<T> role) {
        return all.stream()
                .filter(role::isInstance)
                .map(role::cast)
                .sorted(Comparator.comparingInt(Annotations::order))
                .toList();
    }

    <T> Optional<T> atMostOne(Class<T> role) {
        if (of(role).size() > 1) {
            throw new StartupException("The application has " + of(role).size() + " components of type "
                    + role.getSimpleName() + ", and may have one");
        }
        return of(role).stream().findFirst();
    }

    /** Plain initializers, then servlets, filters and listeners, each kind by its order. */
    List<Initializer> initializers(Settings settings) {
        all.forEach(Components::requireRole);
        DispatcherServlet dispatcher = new DispatcherServlet(
                all.stream().filter(DispatcherServlet::accepts).toList(), settings.maxBodyBytes());
        List<Registration<?>> registrations = new ArrayList<>();
        registrations.add(atMostOne(DispatcherServletRegistration.class)
                .orElseGet(() -> new DispatcherServletRegistration("/"))
                .register(dispatcher, settings.dispatcherMapping()));
        all.forEach(component -> registrations.addAll(registrationsOf(component)));
        List<Initializer> initializers = new ArrayList<>(of(Initializer.class).stream()
                .filter(one -> !(one instanceof Registration<?>))
                .toList());
        for (Class<?> kind : List.of(ServletInitializer.class, FilterInitializer.class, ListenerInitializer.class)) {
            registrations.stream()
                    .filter(kind::isInstance)
                    .sorted(Comparator.comparingInt(registration -> registration.order()))
                    .forEach(initializers::add);
        }
        return initializers;
    }

    private List<Registration<?>> registrationsOf(Object component) {
        if (component instanceof Registration<?> registration) {
            return List.of(registration);
        }
        List<Registration<?>> made = new ArrayList<>();
        if (component instanceof Servlet servlet && isBare(component, ServletInitializer.class)) {
            made.add(new ServletInitializer(servlet));
        }
        if (component instanceof Filter filter && isBare(component, FilterInitializer.class)) {
            made.add(new FilterInitializer(filter));
        }
        if (ListenerInitializer.isListener(component) && isBare(component, ListenerInitializer.class)) {
            made.add(new ListenerInitializer((EventListener) component));
        }
        return made;
    }

    private <R extends Registration<R>> boolean isBare(Object component, Class<R> wrapper) {
        return !identities(of(wrapper).stream().map(Registration::target)).contains(component);
    }

    private static void requireRole(Object component) {
        if (component instanceof Class<?> type) {
            throw new StartupException(
                    type.getName() + " was added as a class. Components are objects: add an instance of it");
        }
        if (ROLES.stream().noneMatch(role -> role.isInstance(component))
                && !ListenerInitializer.isListener(component)
                && !DispatcherServlet.accepts(component)) {
            throw new StartupException(component.getClass().getName()
                    + " has no role in an application. Does it lack @Controller or @ControllerAdvice?");
        }
    }

    /** Closes in the reverse of the order of adding, and goes on after a failure. */
    void close() {
        for (int i = all.size() - 1; i >= 0; i--) {
            try {
                if (all.get(i) instanceof AutoCloseable closeable) {
                    closeable.close();
                }
            } catch (Exception e) {
                LOG.error("Closing {} failed", all.get(i).getClass().getName(), e);
            }
        }
    }

    private static Set<Object> identities(Stream<Object> objects) {
        return objects.collect(Collectors.toCollection(() -> Collections.newSetFromMap(new IdentityHashMap<>())));
    }
}
