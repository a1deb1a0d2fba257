package dev.dispatchkit.runtime.server;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.runtime.StartupException;
import java.util.List;
import java.util.function.Function;

/** Internal. Finds the built-in containers on the class path. */
public final class Containers {
    /** The factory is a lambda and no method reference, so that an absent container's classes are never linked. */
    private record Container(
            String name, String marker, String artifact, Function<Options, WebServerFactory> factory) {}

    private static final List<Container> KNOWN = List.of(
            new Container(
                    "tomcat",
                    "org/apache/catalina/startup/Tomcat.class",
                    "tomcat-embed-core",
                    options -> TomcatServer.factory(options)),
            new Container(
                    "jetty",
                    "org/eclipse/jetty/ee11/servlet/ServletContextHandler.class",
                    "jetty-ee11-servlet",
                    options -> JettyServer.factory(options)),
            new Container(
                    "undertow",
                    "io/undertow/servlet/Servlets.class",
                    "undertow-servlet",
                    options -> UndertowServer.factory(options)));

    private Containers() {}

    public static WebServerFactory find(String name, Options options) {
        return find(name, Containers.class.getClassLoader()).apply(options);
    }

    static Function<Options, WebServerFactory> find(String name, ClassLoader loader) {
        List<Container> wanted = KNOWN.stream()
                .filter(container -> name.isEmpty() || container.name().equals(name))
                .toList();
        if (wanted.isEmpty()) {
            throw new StartupException("server.container is '" + name + "', and must be one of " + names(KNOWN));
        }
        List<Container> present = wanted.stream()
                .filter(container -> loader.getResource(container.marker()) != null)
                .toList();
        if (present.isEmpty()) {
            throw new StartupException("No container is on the class path. Add "
                    + wanted.stream()
                            .map(container -> container.artifact() + " for " + container.name())
                            .collect(joining(", or ")));
        }
        if (present.size() > 1) {
            throw new StartupException("Several containers are on the class path: " + names(present)
                    + ". Choose one with server.container");
        }
        return present.get(0).factory();
    }

    private static String names(List<Container> containers) {
        return containers.stream().map(Container::name).collect(joining(", "));
    }
}
