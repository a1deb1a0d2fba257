package dev.dispatchkit.runtime.application;

import dev.dispatchkit.runtime.StartupException;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The names that the runtime itself reads, and the check for a misspelt one. */
final class SettingNames {
    static final String CONFIG = "dispatchkit.config.name";
    static final String PROFILES = "spring.profiles.active";
    static final String VIRTUAL_THREADS = "spring.threads.virtual.enabled";
    static final String PROBES = "management.endpoint.health.probes.enabled";
    static final String DELAY = "server.shutdown.delay-seconds";
    static final String TIMEOUT = "server.connection-timeout";
    static final String FORWARDED = "server.forward-headers-strategy";
    static final String COMPRESSION = "server.compression.enabled";
    static final String COMPRESSED_TYPES = "server.compression.mime-types";
    static final String COMPRESSED_SIZE = "server.compression.min-response-size";
    static final String SSL = "server.ssl.enabled";
    static final String CERTIFICATE = "server.ssl.certificate";
    static final String PRIVATE_KEY = "server.ssl.certificate-private-key";
    static final String KEY_STORE = "server.ssl.key-store";
    static final String STORE_PASSWORD = "server.ssl.key-store-password";
    static final String STORE_TYPE = "server.ssl.key-store-type";
    static final String KEY_ALIAS = "server.ssl.key-alias";
    static final String KEY_PASSWORD = "server.ssl.key-password";

    /** Spring Boot has a name for each container. Any of them will do. */
    static final List<String> ACCESS_LOG = List.of(
            "server.accesslog.enabled",
            "server.tomcat.accesslog.enabled",
            "server.jetty.accesslog.enabled",
            "server.undertow.accesslog.enabled");

    static final List<String> THREADS =
            List.of("server.tomcat.threads.max", "server.jetty.threads.max", "server.undertow.threads.worker");

    private static final Logger LOG = LoggerFactory.getLogger(SettingNames.class);
    private static final List<String> KNOWN = Stream.concat(
                    Stream.of(
                            Settings.PORT,
                            Settings.ADDRESS,
                            Settings.CONTAINER,
                            Settings.CONTEXT_PATH,
                            Settings.SERVLET_PATH,
                            Settings.GRACE,
                            Settings.MAX_BODY,
                            DELAY,
                            TIMEOUT,
                            FORWARDED,
                            COMPRESSION,
                            COMPRESSED_TYPES,
                            COMPRESSED_SIZE,
                            SSL,
                            CERTIFICATE,
                            PRIVATE_KEY,
                            KEY_STORE,
                            STORE_PASSWORD,
                            STORE_TYPE,
                            KEY_ALIAS,
                            KEY_PASSWORD),
                    Stream.concat(ACCESS_LOG.stream(), THREADS.stream()))
            .toList();

    private SettingNames() {}

    static String inEnvironment(String name) {
        return name.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
    }

    /** Stops the start at a {@code server.} name that there is not, and at Boot's other ways to choose files. */
    static void check(Collection<String> names, String place) {
        for (String name : new TreeSet<>(names)) {
            if (name.matches("spring\\.(config|profiles)\\..*") && !name.equals(PROFILES)) {
                throw new StartupException(name + " (" + place
                        + ") would change which settings count, and the runtime does not read it. It has " + PROFILES
                        + ", with a file for each profile");
            }
            if (name.startsWith("server.") && !KNOWN.contains(name)) {
                throw new StartupException(
                        "There is no setting " + name + " (" + place + "). The nearest is " + nearest(name));
            }
        }
    }

    /** Other programs put {@code server.} names in these places too, so only a near miss counts there. */
    static void checkShared(Set<String> systemProperties, Set<String> environment) {
        check(
                systemProperties.stream()
                        .filter(name -> name.startsWith("server.") && distance(name, nearest(name)) == 1)
                        .toList(),
                "a system property");
        for (String variable : environment) {
            String meant = variable.startsWith("SERVER_")
                    ? inEnvironment(nearest(variable.toLowerCase(Locale.ROOT).replace('_', '.')))
                    : variable;
            if (variable.startsWith("SERVER_") && distance(variable, meant) == 1) {
                LOG.warn("The variable {} is not a setting. The nearest is {}", variable, meant);
            }
        }
    }

    private static String nearest(String name) {
        return Collections.min(KNOWN, Comparator.comparingInt(known -> distance(name, known)));
    }

    /** How many letters must be added, dropped, changed or swapped with the next. */
    private static int distance(String one, String other) {
        int[][] cost = new int[one.length() + 1][other.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= other.length(); j++) {
                cost[i][j] = i == 0 || j == 0
                        ? i + j
                        : Math.min(
                                Math.min(cost[i - 1][j], cost[i][j - 1]) + 1,
                                cost[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1));
                if (i > 1
                        && j > 1
                        && one.charAt(i - 1) == other.charAt(j - 2)
                        && one.charAt(i - 2) == other.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[one.length()][other.length()];
    }
}
