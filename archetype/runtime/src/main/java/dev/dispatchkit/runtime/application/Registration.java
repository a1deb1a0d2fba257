package dev.dispatchkit.runtime.application;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.invocation.Annotations;
import jakarta.servlet.ServletContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the registrations of servlets, filters and listeners share. {@code S} is the registration's own type. */
public abstract sealed class Registration<S extends Registration<S>> implements Initializer
        permits ServletInitializer, FilterInitializer, ListenerInitializer {
    private static final Logger LOG = LoggerFactory.getLogger(Registration.class);

    final Map<String, String> parameters = new LinkedHashMap<>();
    private final Object target;
    private @Nullable String name;
    private int order;
    private boolean enabled = true;

    Registration(Object target) {
        this.target = target;
        order = Annotations.order(target);
    }

    /** Must be unique in its kind. Without one, the class gives the name, with a number where it is taken. */
    public final S name(String value) {
        name = value;
        return self();
    }

    /** The lowest comes first in its kind. Without one, the {@code @Order} of the class counts. */
    public final S order(int value) {
        order = value;
        return self();
    }

    public final S enabled(boolean value) {
        enabled = value;
        return self();
    }

    /** Adds an init parameter of the servlet or filter. */
    public final S initParameter(String key, String value) {
        parameters.put(key, value);
        return self();
    }

    @Override
    public final void onStartup(ServletContext context) {
        if (enabled) {
            register(context);
        } else {
            LOG.info(
                    "{} is disabled, and was not registered",
                    requireNonNullElse(name, target.getClass().getName()));
        }
    }

    abstract S self();

    abstract void register(ServletContext context);

    final Object target() {
        return target;
    }

    final int order() {
        return order;
    }

    final String freeName(String kind, Set<String> taken) {
        if (name != null && taken.contains(name)) {
            throw new StartupException("The " + kind + " name '" + name + "', given to "
                    + target.getClass().getName() + ", is already taken");
        }
        String simple = target.getClass().getSimpleName().replaceAll("\\W.*", "");
        String base = name != null
                ? name
                : simple.isEmpty() ? kind : Character.toLowerCase(simple.charAt(0)) + simple.substring(1);
        return Stream.iterate(1, n -> n + 1)
                .map(n -> n == 1 ? base : base + n)
                .filter(candidate -> !taken.contains(candidate))
                .findFirst()
                .orElseThrow();
    }

    static String[] checked(List<String> patterns, String owner) {
        for (String pattern : patterns) {
            if (!pattern.matches("|/[^*]*|(/[^*]+)?/\\*|\\*\\.[^*/]+")) {
                throw new StartupException("The URL pattern '" + pattern + "' of " + owner
                        + " is not one of /exact, /prefix/* and *.extension");
            }
        }
        return patterns.toArray(String[]::new);
    }
}
