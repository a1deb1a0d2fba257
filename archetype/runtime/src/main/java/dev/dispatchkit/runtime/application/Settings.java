package dev.dispatchkit.runtime.application;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.dispatch.DispatcherServlet;
import jakarta.servlet.ServletContext;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An application's settings. The first of these that has a name wins: an argument {@code --name=value}, a system
 * property, an environment variable ({@code server.port} is {@code SERVER_PORT}), an init parameter of the
 * ServletContext, a default from the code.
 */
public final class Settings {
    static final String PORT = "server.port";
    static final String ADDRESS = "server.address";
    static final String CONTAINER = "server.container";
    static final String CONTEXT_PATH = "server.servlet.context-path";
    static final String SERVLET_PATH = "server.servlet.path";
    static final String GRACE = "server.shutdown.grace-seconds";
    static final String MAX_BODY = "server.max-body-bytes";

    private static final List<String> KNOWN =
            List.of(PORT, ADDRESS, CONTAINER, CONTEXT_PATH, SERVLET_PATH, GRACE, MAX_BODY);
    private static final Pattern PATH = Pattern.compile("(/(?!\\.{1,2}(/|$))[\\w.~-]+)*/?");
    private static final Pattern STARRED = Pattern.compile("(/[\\w.~-]+)*/\\*|\\*\\.\\w+");

    private final Map<String, String> arguments = new HashMap<>();
    private final Map<String, String> environment;
    private final Map<String, String> defaults;
    private volatile @Nullable ServletContext context;

    Settings(List<String> args, Map<String, String> environment, Map<String, String> defaults) {
        this.environment = environment;
        this.defaults = Map.copyOf(defaults);
        for (String arg : args) {
            String[] parts = arg.split("=", 2);
            if (parts.length < 2 || !arg.startsWith("--")) {
                throw new StartupException(
                        "The argument '" + parts[0] + "' is not of the form --name=value, as in --server.port=8080");
            }
            arguments.put(parts[0].substring(2), parts[1]);
        }
        Stream.concat(arguments.keySet().stream(), defaults.keySet().stream())
                .filter(name -> name.startsWith("server.") && !KNOWN.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new StartupException(
                            "There is no setting " + name + ". The server's settings are " + String.join(", ", KNOWN));
                });
    }

    public Optional<String> get(String name) {
        return Optional.ofNullable(arguments.get(name))
                .or(() -> Optional.ofNullable(System.getProperty(name)))
                .or(() -> Optional.ofNullable(environment.get(
                        name.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_'))))
                .or(() -> Optional.ofNullable(context).map(known -> known.getInitParameter(name)))
                .or(() -> Optional.ofNullable(defaults.get(name)));
    }

    /** The URL mapping of the DispatcherServlet: {@code /}, {@code /x/*} or {@code *.x}. */
    public String dispatcherMapping() {
        String path = get(SERVLET_PATH).orElse("");
        if (STARRED.matcher(path).matches()) {
            return path;
        }
        String prefix = path(SERVLET_PATH);
        return prefix.isEmpty() ? "/" : prefix + "/*";
    }

    void readFrom(ServletContext servletContext) {
        context = servletContext;
    }

    /** Empty, or with a leading slash and no trailing one. */
    String path(String name) {
        String path = get(name).orElse("");
        if (!PATH.matcher(path).matches()) {
            throw new StartupException(name + " is '" + path
                    + "', and must be empty or a path such as /shop, of letters, digits and - . _ ~");
        }
        return path.replaceFirst("/$", "");
    }

    int number(String name, int fallback, int most) {
        String text = get(name).orElse(String.valueOf(fallback)).strip();
        if (!text.matches("[0-9]{1,10}") || Long.parseLong(text) > most) {
            throw new StartupException(name + " is '" + text + "', and must be a whole number from 0 to " + most);
        }
        return Integer.parseInt(text);
    }

    int maxBodyBytes() {
        return number(MAX_BODY, DispatcherServlet.DEFAULT_MAX_BODY_BYTES, 1 << 30);
    }

    InetSocketAddress address() {
        int port = number(PORT, 8080, 65535);
        InetSocketAddress address = get(ADDRESS)
                .map(host -> new InetSocketAddress(host, port))
                .orElseGet(() -> new InetSocketAddress(port));
        if (address.isUnresolved()) {
            throw new StartupException(
                    ADDRESS + " is '" + address.getHostString() + "', which is no known host or address");
        }
        return address;
    }
}
