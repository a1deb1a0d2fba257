package dev.dispatchkit.inspector.rest;

import dev.dispatchkit.inspector.core.dryrun.MethodGuard;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.reflect.UnreadableException;
import jakarta.servlet.Servlet;
import jakarta.ws.rs.core.Configurable;
import jakarta.ws.rs.core.Configuration;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finds the REST applications inside the servlet of each implementation, and registers a handler stub with each. The
 * standard API offers no way to do this.
 */
final class Implementations {
    private static final String CXF_PROVIDERS = "org.apache.cxf.jaxrs.provider.ServerProviderFactory";

    private Implementations() {}

    private static Stream<?> registered(Configuration configuration) {
        return Stream.concat(configuration.getClasses().stream(), configuration.getInstances().stream());
    }

    static RestReader jersey(Servlet servlet, ListingBuilder listing, MethodGuard guard) {
        Configuration configuration = new Reflected(servlet)
                .call("getApplicationHandler")
                .call("getConfiguration")
                .as(Configuration.class);
        RestHandlerStub stub = configuration.getInstances().stream()
                .flatMap(one -> one instanceof RestHandlerStub.Entry entry ? Stream.of(entry.stub()) : Stream.of())
                .findFirst()
                // Users' locks may hold this text, so it keeps the old word for the stub.
                .orElseThrow(() -> new UnreadableException(servlet.getClass(), "door"));
        if (!new Reflected(servlet)
                .call("getConfiguration")
                .call("getResources")
                .items()
                .isEmpty()) {
            listing.unknown("Jersey has resources that are built in code");
        }
        Resources resources = new Resources(registered(configuration));
        stub.guard(resources, thrown -> thrown, guard);
        return new RestReader(
                Map.of("", resources),
                String.valueOf(configuration.getProperty("jersey.config.servlet.filter.forwardOn404"))
                        .equalsIgnoreCase("true"),
                listing,
                guard);
    }

    static RestReader resteasy(Servlet servlet, ListingBuilder listing, MethodGuard guard) {
        Reflected dispatcher = new Reflected(servlet).call("getDispatcher");
        Reflected providers = dispatcher.call("getProviderFactory");
        Stream<?> classes = dispatcher.call("getRegistry").call("getBounded").call("values").items().stream()
                .flatMap(invokers -> invokers.items().stream())
                .map(one -> one.has("getResourceClass")
                        ? one.call("getResourceClass").as(Object.class)
                        : one.call("getMethod").as(Method.class).getDeclaringClass());
        Resources resources = new Resources(Stream.concat(classes, registered(providers.as(Configuration.class))));
        RestHandlerStub stub = new RestHandlerStub();
        stub.guard(resources, thrown -> thrown, guard);
        Configurable<?> registry = providers.as(Configurable.class);
        stub.filters().forEach(registry::register);
        return new RestReader(Map.of("", resources), false, listing, guard);
    }

    static RestReader cxf(Servlet servlet, ListingBuilder listing, MethodGuard guard) {
        Reflected destinations = new Reflected(servlet).field("destinationRegistry");
        Map<String, Resources> byAddress = new HashMap<>();
        for (String address : destinations.call("getDestinationsPaths").texts()) {
            Reflected endpoint = destinations
                    .call("getDestinationForPath", address)
                    .call("getMessageObserver")
                    .call("getEndpoint");
            Reflected providers = endpoint.call("get", CXF_PROVIDERS);
            if (!providers.isPresent()) {
                // A dry run could not be stopped before a SOAP service.
                throw new UnreadableException(servlet.getClass(), "REST alone");
            }
            Stream<?> classes = endpoint.call("getService").call("getClassResourceInfos").items().stream()
                    .map(one -> one.call("getServiceClass").as(Object.class));
            Stream<?> parts = Stream.of(
                            providers.field("exceptionMappers"),
                            providers.field("preMatchContainerRequestFilters"),
                            providers.field("postMatchContainerRequestFilters").call("entrySet"))
                    .flatMap(all -> all.items().stream())
                    .filter(one -> !(one.value() instanceof Map.Entry<?, ?> bound && isDynamic(bound.getKey())))
                    .map(one -> (one.value() instanceof Map.Entry<?, ?> bound ? new Reflected(bound.getValue()) : one)
                            .call("getProvider")
                            .as(Object.class));
            Resources resources = new Resources(Stream.concat(classes, parts));
            RestHandlerStub stub = new RestHandlerStub();
            stub.guard(resources, Implementations::asFault, guard);
            providers.call("setUserProviders", stub.filters());
            byAddress.put(address.replaceFirst("/$", ""), resources);
        }
        return new RestReader(byAddress, false, listing, guard);
    }

    /** Returns whether CXF has bound the filter to a single method, on behalf of a dynamic feature. */
    private static boolean isDynamic(Object binding) {
        return new Reflected(binding).call("getName").text().matches("org\\.apache\\.cxf\\.filter\\.binding.+");
    }

    private static Throwable asFault(Throwable thrown) {
        try {
            return Reflected.make(Class.forName("org.apache.cxf.interceptor.Fault"), thrown)
                    .as(Throwable.class);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
