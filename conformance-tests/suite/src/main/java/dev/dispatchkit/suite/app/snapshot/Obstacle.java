package dev.dispatchkit.suite.app.snapshot;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * A filter or an interceptor that lets no caller through, and the means by which dry runs got past it.
 *
 * @param name the name of the filter or interceptor
 */
public record Obstacle(String name, Means means) {
    private static final String PREFIX = "past ";

    /** The means, in the order in which they are tried. */
    public enum Means {
        HTTPS(" over HTTPS"),
        /** The request carried one or more of the headers of {@code --header}. */
        HEADER(" with --header"),
        /** The inspector skipped the filter or interceptor. No real client can do that. */
        BYPASS("");

        private final String suffix;

        Means(String suffix) {
            this.suffix = suffix;
        }
    }

    /** Reads an obstacle as {@link #label} writes it. The result is empty for any other text. */
    public static Optional<Obstacle> parse(String label) {
        if (!label.startsWith(PREFIX)) {
            return Optional.empty();
        }
        String rest = label.substring(PREFIX.length());
        return Stream.of(Means.values())
                .filter(means -> rest.endsWith(means.suffix))
                .findFirst()
                .map(means -> new Obstacle(rest.substring(0, rest.length() - means.suffix.length()), means));
    }

    /** The key in a lock, such as {@code past TenantFilter with --header}. */
    public String label() {
        return PREFIX + name + means.suffix;
    }
}
