package dev.dispatchkit.inspector.core.read;

import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Collects the settings in which an application departs from its framework's defaults, and the versions that it runs
 * on.
 */
public final class Choices {
    private static final Pattern CONTAINER = Pattern.compile("(?i)(tomcat|jetty|undertow)\\D*(\\d+(\\.\\d+)+)");

    private final Set<String> names = new TreeSet<>();
    private final Set<String> traits = new TreeSet<>();
    private final Map<String, String> versions = new TreeMap<>();

    public Choices(ServletContext context) {
        Matcher container = CONTAINER.matcher(context.getServerInfo());
        if (container.find()) {
            version(container.group(1).toLowerCase(Locale.ROOT), container.group(2));
        }
    }

    /** Records a choice if the application has made it. */
    public void name(String choice, boolean made) {
        if (made) {
            names.add(choice);
        }
    }

    /** Records a trait if it holds. A trait is an effect that a choice has on the fixture's routes. */
    public void trait(String trait, boolean holds) {
        if (holds) {
            traits.add(trait);
        }
    }

    /** Records a choice together with the trait of the same name. */
    public void both(String choice, boolean made) {
        name(choice, made);
        trait(choice, made);
    }

    public void version(String component, String version) {
        versions.put(component, version);
    }

    public Set<String> traits() {
        return traits;
    }

    public List<String> names() {
        return List.copyOf(names);
    }

    public Map<String, String> versions() {
        return new TreeMap<>(versions);
    }
}
