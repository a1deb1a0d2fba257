package dev.dispatchkit.runtime.application;

import dev.dispatchkit.runtime.StartupException;
import java.util.Collection;
import java.util.List;

/**
 * Internal. How {@code dispatchkit --app} adds its fixture to a packaged application: the system property
 * {@code dispatchkit.addon} names a class that supplies components.
 */
final class Addon {
    private Addon() {}

    static Collection<?> components(Settings settings) {
        String name = System.getProperty("dispatchkit.addon");
        if (name == null) {
            return List.of();
        }
        try {
            return (Collection<?>)
                    Class.forName(name).getMethod("components", Settings.class).invoke(null, settings);
        } catch (ReflectiveOperationException e) {
            throw new StartupException("dispatchkit.addon names " + name + ", which gives no components", e);
        }
    }
}
