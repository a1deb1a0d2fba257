package dev.dispatchkit.runtime.application;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.dispatch.DispatcherServlet;
import dev.dispatchkit.runtime.protocol.Fields;
import jakarta.servlet.ServletContext;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An application's settings. The first of these that has a name wins: an argument {@code --name=value}, a system
 * property, an environment variable ({@code server.port} is {@code SERVER_PORT}), an init parameter of the ServletContext, {@code application.properties} in the working folder, beside the jar or in it, a default from the code.
 */
public final class Settings {
    static final String PORT = "server.port";
    static final String ADDRESS = "server.address";
    static final String CONTAINER = "server.container";
    static final String CONTEXT_PATH = "server.servlet.context-path";
    static final String SERVLET_PATH = "server.servlet.path";
    static final String GRACE = "server.shutdown.grace-seconds";
    static final String MAX_BODY = "server.max-body-bytes";

    private static final Logger LOG = LoggerFactory.getLogger(Settings.class);
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^:{}]+)(?::([^{}]*))?}");
    private static final Pattern PATH = Pattern.compile("(/(?!\\.{1,2}(/|$))[\\w.~-]+)*/?");
    private static final Pattern STARRED = Pattern.compile("(/[\\w.~-]+)*/\\*|\\*\\.\\w+");

    private final Map<String, String> arguments = new HashMap<>();
    private final Map<String, String> environment;
    private final Map<String, String> defaults;
    private final Map<String, String> files = new HashMap<>();
    private final Set<String> asked = ConcurrentHashMap.newKeySet();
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
        SettingNames.check(arguments.keySet(), "an argument");
        SettingNames.check(defaults.keySet(), "in the code");
        SettingNames.checkShared(System.getProperties().stringPropertyNames(), environment.keySet());
    }

    /** Reads the files of settings from these folders and from the class path, unless their name is set to nothing. A later profile's file wins. */
    void readFiles(List<Path> folders) {
        String name = get(SettingNames.CONFIG).orElse("application");
        if (name.isEmpty()) {
            return;
        }
        SettingsFiles.read(name, folders).ifPresent(files::putAll);
        for (String profile : Fields.split(get(SettingNames.PROFILES).orElse("default"), ',')) {
            Optional<Map<String, String>> more = SettingsFiles.read(name + "-" + profile, folders);
            if (more.filter(found -> found.containsKey(SettingNames.PROFILES)).isPresent()) {
                throw new StartupException(
                        SettingNames.PROFILES + " cannot be set in the file of the profile " + profile);
            }
            more.ifPresent(files::putAll);
            if (more.isEmpty() && !profile.equals("default")) {
                LOG.warn("The profile {} has no file {}-{}.properties", profile, name, profile);
            }
        }
    }

    /** For the end of the start. An application may still read one of its own later. */
    void warnOfUnread() {
        Set<String> unread = new TreeSet<>(arguments.keySet());
        unread.addAll(files.keySet());
        unread.removeAll(asked);
        if (!unread.isEmpty()) {
            LOG.warn("Nothing has read these settings so far: {}", String.join(", ", unread));
        }
    }

    /** In a file's value, {@code ${NAME}} and {@code ${NAME:default}} stand for another setting or a variable. */
    public Optional<String> get(String name) {
        return get(name, List.of());
    }

    private Optional<String> get(String name, List<String> outer) {
        if (arguments.containsKey(name) || files.containsKey(name)) {
            asked.add(name);
        }
        return Optional.ofNullable(arguments.get(name))
                .or(() -> Optional.ofNullable(System.getProperty(name)))
                .or(() -> Optional.ofNullable(environment.get(SettingNames.inEnvironment(name))))
                .or(() -> Optional.ofNullable(context).map(known -> known.getInitParameter(name)))
                .or(() -> Optional.ofNullable(outer.contains(name) ? null : files.get(name))
                        .map(text -> expand(name, text, outer)))
                .or(() -> Optional.ofNullable(defaults.get(name)));
    }

    private String expand(String name, String text, List<String> outer) {
        List<String> open = Stream.concat(outer.stream(), Stream.of(name)).toList();
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(get(found.group(1), open)
                        .or(() -> Optional.ofNullable(found.group(2)))
                        .orElseThrow(
                                () -> new StartupException(name + " needs " + found.group() + ", which is not set"))));
    }

    boolean flag(String name, boolean fallback) {
        return oneOf(name, String.valueOf(fallback), "true", "false").equals("true");
    }

    String oneOf(String name, String fallback, String... choices) {
        String text = get(name).orElse(fallback).strip();
        if (!List.of(choices).contains(text.toLowerCase(Locale.ROOT))) {
            throw new StartupException(name + " is '" + text + "', and must be one of " + String.join(", ", choices));
        }
        return text.toLowerCase(Locale.ROOT);
    }

    /** A positive number with one of these units. With none, it counts in the smallest. */
    int amount(String name, int fallback, Map<String, Integer> units) {
        String text = get(name).orElse(String.valueOf(fallback)).strip();
        Matcher parts = Pattern.compile("([0-9]{1,9}) ?(\\w*)").matcher(text);
        long amount = !parts.matches()
                ? 0
                : Long.parseLong(parts.group(1))
                        * (parts.group(2).isEmpty() ? 1 : units.getOrDefault(parts.group(2), 0));
        if (amount <= 0 || amount > Integer.MAX_VALUE) {
            throw new StartupException(name + " is '" + text + "', and must be a number above 0 with one of the units "
                    + String.join(", ", new TreeSet<>(units.keySet())));
        }
        return (int) amount;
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
