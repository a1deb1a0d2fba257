package dev.dispatchkit.inspector.spring.read;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.read.Dispatch;
import dev.dispatchkit.inspector.core.read.Listing;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.UrlBasedCorsConfigurationSource;

/** Reads CORS settings. */
final class Grants {
    private Grants() {}

    static void note(@Nullable CorsConfiguration settings, Dispatch dispatch) {
        if (settings != null) {
            List<String> origins = new ArrayList<>(orNone(settings.getAllowedOrigins()));
            origins.addAll(orNone(settings.getAllowedOriginPatterns()));
            dispatch.grant(
                    origins,
                    requireNonNullElse(settings.getAllowedMethods(), List.of("GET", "HEAD")),
                    orNone(settings.getAllowedHeaders()),
                    orNone(settings.getExposedHeaders()),
                    Boolean.TRUE.equals(settings.getAllowCredentials()));
        }
    }

    static void list(@Nullable Object source, String prefix, Listing listing) {
        if (source != null && Wrapper.unwrap(source) instanceof UrlBasedCorsConfigurationSource byPattern) {
            byPattern
                    .getCorsConfigurations()
                    .keySet()
                    .forEach(pattern -> listing.scope("cors", "CORS", Listing.join(prefix, pattern), true));
        }
    }

    private static List<String> orNone(@Nullable List<String> values) {
        return requireNonNullElse(values, List.of());
    }
}
