package dev.dispatchkit.inspector.spring.read;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.read.DispatchBuilder;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import dev.dispatchkit.inspector.protocol.ScopeDescriptor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.UrlBasedCorsConfigurationSource;

/** Reads CORS settings. */
final class CorsReader {
    private CorsReader() {}

    static void note(@Nullable CorsConfiguration settings, DispatchBuilder dispatch) {
        if (settings != null) {
            List<String> origins = new ArrayList<>(orNone(settings.getAllowedOrigins()));
            origins.addAll(orNone(settings.getAllowedOriginPatterns()));
            dispatch.cors(
                    origins,
                    requireNonNullElse(settings.getAllowedMethods(), List.of("GET", "HEAD")),
                    orNone(settings.getAllowedHeaders()),
                    orNone(settings.getExposedHeaders()),
                    Boolean.TRUE.equals(settings.getAllowCredentials()));
        }
    }

    static void list(@Nullable Object source, String prefix, ListingBuilder listing) {
        if (source != null && Wrapper.unwrap(source) instanceof UrlBasedCorsConfigurationSource byPattern) {
            byPattern
                    .getCorsConfigurations()
                    .keySet()
                    .forEach(pattern -> listing.scope(
                            ScopeDescriptor.Kind.CORS, "CORS", ListingBuilder.join(prefix, pattern), true));
        }
    }

    private static List<String> orNone(@Nullable List<String> values) {
        return requireNonNullElse(values, List.of());
    }
}
