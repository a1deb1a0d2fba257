package dev.dispatchkit.inspector.spring.read;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.Declaration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;

/**
 * Declares what Spring's WebSocket and SockJS endpoints check during a handshake. Each endpoint is also listed as a
 * route, but a dry run of that route stops before the handshake begins.
 */
final class WebSocketReader {
    private WebSocketReader() {}

    static void declare(List<HandlerMapping> mappings, String prefix, ListingBuilder listing) {
        for (HandlerMapping mapping : mappings) {
            if (mapping instanceof AbstractUrlHandlerMapping byUrl) {
                byUrl.getHandlerMap()
                        .forEach((pattern, handler) ->
                                declare(ListingBuilder.join(prefix, pattern), new Reflected(handler), listing));
            }
        }
    }

    private static void declare(String pattern, Reflected handler, ListingBuilder listing) {
        Reflected endpoint = handler.is("SockJsHttpRequestHandler") ? handler.call("getSockJsService") : handler;
        if (!endpoint.is("WebSocketHttpRequestHandler") && !endpoint.is("TransportHandlingSockJsService")) {
            return;
        }
        List<String> interceptors = new ArrayList<>();
        String origins = "any";
        for (Reflected interceptor : endpoint.call("getHandshakeInterceptors").items()) {
            if (interceptor.is("OriginHandshakeInterceptor")) {
                origins = originsOf(interceptor);
            } else {
                interceptors.add(Names.of(Handlers.typeOf(interceptor.as(Object.class))));
            }
        }
        listing.declare(
                Declaration.Kind.WEB_SOCKET,
                pattern,
                Map.of(
                        "origins", origins,
                        "handshake interceptors", String.join(", ", interceptors),
                        "handshake handler", ownHandshakeHandler(endpoint)));
    }

    private static String originsOf(Reflected interceptor) {
        Set<String> origins =
                new TreeSet<>(interceptor.call("getAllowedOrigins").texts());
        origins.addAll(interceptor.call("getAllowedOriginPatterns").texts());
        return origins.isEmpty() ? "its own" : String.join(", ", origins);
    }

    /** An application's own handshake handler often decides who the user is. */
    private static String ownHandshakeHandler(Reflected endpoint) {
        List<Reflected> holders = endpoint.has("getTransportHandlers")
                ? new Reflected(endpoint.call("getTransportHandlers")
                                .as(Map.class)
                                .values())
                        .items()
                : List.of(endpoint);
        return holders.stream()
                .filter(holder -> holder.has("getHandshakeHandler"))
                .<Class<?>>map(holder ->
                        Handlers.typeOf(holder.call("getHandshakeHandler").as(Object.class)))
                .filter(Names::isOwn)
                .map(Names::of)
                .collect(joining(", "));
    }
}
