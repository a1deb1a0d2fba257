package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.support.WebContentGenerator;

/** Reads a handler mapping from URL patterns to handlers, such as static resources and view controllers. */
record UrlMappingReader(AbstractUrlHandlerMapping mapping, Handlers handlers) implements MappingReader {
    static Optional<MappingReader> of(HandlerMapping mapping, Handlers handlers) {
        return mapping instanceof AbstractUrlHandlerMapping byUrl
                ? Optional.of(new UrlMappingReader(byUrl, handlers))
                : Optional.empty();
    }

    @Override
    public void list(String prefix, ListingBuilder listing) {
        urls().forEach((pattern, handler) -> list(ListingBuilder.join(prefix, pattern), handler, listing));
    }

    private Map<String, Object> urls() {
        Map<String, Object> urls = new LinkedHashMap<>(mapping.getHandlerMap());
        Optional.ofNullable(mapping.getRootHandler()).ifPresent(handler -> urls.put("/", handler));
        Optional.ofNullable(new Reflected(mapping).fieldIfAny("wildcardHandler").value())
                .ifPresent(handler -> urls.put("/*", handler));
        Optional.ofNullable(mapping.getDefaultHandler()).ifPresent(handler -> urls.put("/**", handler));
        urls.values().removeIf(handler -> handlers.isFixture(handler) || isNotAcceptable(handler));
        return urls;
    }

    /**
     * Returns whether this is Spring Boot's handler that refuses the welcome page to a client which does not accept
     * HTML.
     */
    static boolean isNotAcceptable(Object handler) {
        return handler.getClass().getName().contains(".WelcomePageNotAcceptableHandlerMapping");
    }

    private void list(String pattern, Object handler, ListingBuilder listing) {
        boolean files = StaticFiles.isOne(handler);
        if (files) {
            listing.files(handlers.of(handler), () -> StaticFiles.some(handler));
        }
        listing.mapping(
                files ? MappingDescriptor.Kind.STATIC : MappingDescriptor.Kind.URL,
                handlers.of(handler),
                pattern,
                ListingBuilder.Conditions.ofMethods(
                        files
                                ? List.of("GET")
                                : methodsOf(handler).stream()
                                        .filter(method -> !method.equals("HEAD"))
                                        .toList()));
    }

    /** Returns the HTTP methods that a non-annotated handler supports. An empty list means all methods. */
    static List<String> methodsOf(Object handler) {
        return handler instanceof WebContentGenerator generator
                ? new Reflected(generator.getSupportedMethods()).texts()
                : List.of();
    }
}
