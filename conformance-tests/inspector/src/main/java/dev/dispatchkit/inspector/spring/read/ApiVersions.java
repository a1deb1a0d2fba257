package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.Protocol;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Supports the API versions of Spring 7. An application may read the version from a header, the query, the path or a
 * media type, and may require one. Samples and the fixture's requests therefore supply theirs through an additional
 * resolver.
 */
public final class ApiVersions {
    private static final String ATTRIBUTE = ApiVersions.class.getName();

    private final Reflected strategy;

    ApiVersions(List<HandlerMapping> mappings) {
        strategy = mappings.stream()
                .map(mapping -> new Reflected(mapping).fieldIfAny("versionStrategy"))
                .filter(one -> one.fieldIfAny("versionResolvers").isPresent())
                .findFirst()
                .orElse(new Reflected(null));
    }

    /** Returns the application's version strategy, which is absent if it uses no API versions. */
    public Reflected strategy() {
        return strategy;
    }

    /** Returns the version that {@link #prepare} has given to a sample. */
    public static @Nullable Object of(HttpServletRequest request) {
        return request.getAttribute(ATTRIBUTE);
    }

    /**
     * Gives a sample the version that it names, or the lowest version if one is required. A request that the user wrote
     * gets no such default.
     */
    public void prepare(HttpServletRequest sample, boolean usersOwn) {
        if (!strategy.isPresent()) {
            return;
        }
        sample.setAttribute(ATTRIBUTE, sample.getHeader(Protocol.API_VERSION_HEADER));
        try {
            strategy.call("resolveParseAndValidateVersion", sample);
        } catch (RuntimeException e) {
            if (!usersOwn) {
                sample.setAttribute(ATTRIBUTE, lowest());
            }
        }
    }

    public @Nullable String lowest() {
        return Stream.of("supportedVersions", "detectedVersions")
                .flatMap(name -> strategy.field(name).texts().stream())
                .findFirst()
                .orElse(null);
    }
}
