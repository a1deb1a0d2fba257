package dev.dispatchkit.inspector.spring.instrument;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import dev.dispatchkit.inspector.core.servlet.FixtureRequests;
import jakarta.servlet.http.HttpServletRequest;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.accept.ContentNegotiationStrategy;
import org.springframework.web.accept.HeaderContentNegotiationStrategy;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Wraps a setting of the application, so that it does not apply to the fixture's requests. */
interface ApplicationOnly extends Wrapper {
    Object setting();

    @Override
    default Object wrapped() {
        return setting();
    }

    /** Gives the fixture's requests Spring's defaults for the settings that apply to a whole DispatcherServlet. */
    static void confine(DispatcherServlet servlet) {
        Set<ContentNegotiationManager> managers = new HashSet<>(requireNonNull(servlet.getWebApplicationContext())
                .getBeansOfType(ContentNegotiationManager.class)
                .values());
        for (HandlerMapping mapping : requireNonNull(servlet.getHandlerMappings())) {
            if (mapping instanceof AbstractHandlerMapping withCors && withCors.getCorsConfigurationSource() != null) {
                new Reflected(mapping).set("corsConfigurationSource", new Cors(withCors.getCorsConfigurationSource()));
            }
            if (mapping instanceof RequestMappingHandlerMapping annotated) {
                managers.add(annotated.getContentNegotiationManager());
            }
        }
        managers.forEach(manager -> new Reflected(manager)
                .set(
                        "strategies",
                        manager.getStrategies().stream()
                                .map(strategy -> strategy instanceof HeaderContentNegotiationStrategy
                                        ? strategy
                                        : new Negotiation(strategy))
                                .toList()));
    }

    private static boolean isForFixture(@Nullable HttpServletRequest request) {
        return request != null && FixtureRequests.isOne(request);
    }

    /** Wraps the application's CORS mappings. */
    record Cors(CorsConfigurationSource setting) implements ApplicationOnly, CorsConfigurationSource {
        @Override
        public @Nullable CorsConfiguration getCorsConfiguration(HttpServletRequest request) {
            return isForFixture(request) ? null : setting.getCorsConfiguration(request);
        }
    }

    /** Wraps one of the application's content negotiation strategies. */
    record Negotiation(ContentNegotiationStrategy setting) implements ApplicationOnly, ContentNegotiationStrategy {
        private static final ContentNegotiationStrategy BY_HEADER = new HeaderContentNegotiationStrategy();

        @Override
        public List<MediaType> resolveMediaTypes(NativeWebRequest request) throws HttpMediaTypeNotAcceptableException {
            return (isForFixture(request.getNativeRequest(HttpServletRequest.class)) ? BY_HEADER : setting)
                    .resolveMediaTypes(request);
        }
    }
}
