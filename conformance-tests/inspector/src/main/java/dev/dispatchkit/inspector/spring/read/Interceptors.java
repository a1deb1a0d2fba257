package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.DispatchBuilder;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import dev.dispatchkit.inspector.core.servlet.ScratchResponse;
import dev.dispatchkit.inspector.protocol.ScopeDescriptor;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.handler.WebRequestHandlerInterceptorAdapter;

/** Reads the names and patterns of the interceptors in a DispatcherServlet's handler mappings. */
public final class Interceptors {
    /** Matches Spring's built-in interceptors, which are not reported. */
    private static final Pattern INFRASTRUCTURE = Pattern.compile("org\\.springframework\\.(web\\.servlet|boot)\\..*"
            + "(Exposing\\w*|UriTemplateVariablesHandler|Cors|ApiVersionDeprecationHandler|SkipPathExtensionContentNegotiation)"
            + "(Interceptor)?");

    private final List<AbstractHandlerMapping> mappings;
    private final Function<Object, String> names;

    Interceptors(List<HandlerMapping> all) {
        mappings = all.stream()
                .filter(AbstractHandlerMapping.class::isInstance)
                .map(AbstractHandlerMapping.class::cast)
                .toList();
        names = Names.instances(
                mappings.stream()
                        .flatMap(mapping -> held(mapping).stream())
                        .map(Interceptors::core)
                        .filter(Interceptors::counts)
                        .toList(),
                Handlers::typeOf);
    }

    public static List<HandlerInterceptor> held(AbstractHandlerMapping mapping) {
        return new Reflected(mapping)
                .field("adaptedInterceptors").items().stream()
                        .map(one -> one.as(HandlerInterceptor.class))
                        .toList();
    }

    public static Object core(Object interceptor) {
        if (interceptor instanceof MappedInterceptor mapped) {
            return core(mapped.getInterceptor());
        }
        if (interceptor instanceof Wrapper wrapper) {
            return core(wrapper.wrapped());
        }
        return interceptor instanceof WebRequestHandlerInterceptorAdapter
                ? new Reflected(interceptor).field("requestInterceptor").as(Object.class)
                : interceptor;
    }

    public static boolean counts(Object interceptor) {
        return !Names.isFixture(interceptor.getClass())
                && !INFRASTRUCTURE.matcher(interceptor.getClass().getName()).matches();
    }

    void list(String prefix, ListingBuilder listing) {
        mappings.stream().flatMap(mapping -> held(mapping).stream()).distinct().forEach(interceptor -> {
            Object core = core(interceptor);
            if (interceptor instanceof MappedInterceptor && counts(core)) {
                Map.of(
                                "includePatterns",
                                ScopeDescriptor.Kind.INTERCEPTOR,
                                "excludePatterns",
                                ScopeDescriptor.Kind.EDGE)
                        .forEach((field, kind) -> new Reflected(interceptor)
                                .field(field)
                                .items()
                                .forEach(pattern -> listing.scope(
                                        kind,
                                        names.apply(core),
                                        ListingBuilder.join(
                                                prefix,
                                                pattern.call("getPatternString").text()),
                                        Names.isOwn(Handlers.typeOf(core)))));
            }
        });
    }

    void note(HandlerExecutionChain chain, HttpServletRequest request, DispatchBuilder dispatch) throws Exception {
        for (HandlerInterceptor interceptor : chain.getInterceptorList()) {
            Reflected reflected = new Reflected(interceptor);
            if (counts(core(interceptor))) {
                dispatch.addInterceptor(names.apply(core(interceptor)));
            } else if (reflected.is("CorsInterceptor")) {
                CorsReader.note((CorsConfiguration) reflected.field("config").value(), dispatch);
            } else if (reflected.is("PathExposingHandlerInterceptor")) {
                // This built-in interceptor tells the resource handler which file is requested.
                interceptor.preHandle(request, new ScratchResponse(), chain.getHandler());
            }
        }
    }

    public String nameOf(Object interceptor) {
        return names.apply(core(interceptor));
    }

    public List<AbstractHandlerMapping> mappings() {
        return mappings;
    }
}
