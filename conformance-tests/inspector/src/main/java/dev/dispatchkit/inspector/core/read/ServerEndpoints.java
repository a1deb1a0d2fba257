package dev.dispatchkit.inspector.core.read;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.inspector.protocol.Declaration;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads the WebSocket endpoints that are registered with Tomcat, as by {@code @ServerEndpoint}. Their handshakes pass
 * the application's filters, and reach no servlet.
 */
final class ServerEndpoints {
    private ServerEndpoints() {}

    static void declare(
            ServletContext context,
            ListingBuilder listing,
            Function<SampleQuery, DispatchDescriptor> lookUp,
            List<String> infrastructureFilters) {
        Reflected container = new Reflected(context.getAttribute("jakarta.websocket.server.ServerContainer"));
        if (!container.is("WsServerContainer")) {
            return;
        }
        Stream<Reflected> templates =
                valuesOf(container.field("configTemplateMatchMap")).flatMap(ServerEndpoints::valuesOf);
        Stream.concat(valuesOf(container.field("configExactMatchMap")), templates)
                .forEach(match -> {
                    Reflected config = match.field("config");
                    String path = config.call("getPath").text();
                    DispatchDescriptor handshake = lookUp.apply(new SampleQuery(
                            SampleQuery.Depth.BRIEF, "GET", path.replaceAll("\\{[^}]*}", "1"), List.of()));
                    Class<?> configurator =
                            config.call("getConfigurator").as(Object.class).getClass();
                    listing.declare(
                            Declaration.Kind.WEB_SOCKET,
                            path,
                            Map.of(
                                    "access",
                                            handshake
                                                    .access()
                                                    .map(AccessRule::phrase)
                                                    .orElse(""),
                                    "filters",
                                            handshake.filters().stream()
                                                    .filter(name -> !infrastructureFilters.contains(name))
                                                    .collect(joining(", ")),
                                    "configurator", Names.isOwn(configurator) ? Names.of(configurator) : ""));
                });
    }

    private static Stream<Reflected> valuesOf(Reflected map) {
        return new Reflected(map.as(Map.class).values()).items().stream();
    }
}
