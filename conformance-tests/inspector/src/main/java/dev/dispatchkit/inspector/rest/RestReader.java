package dev.dispatchkit.inspector.rest;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.core.dryrun.MethodGuard;
import dev.dispatchkit.inspector.core.read.Choices;
import dev.dispatchkit.inspector.core.read.DispatchBuilder;
import dev.dispatchkit.inspector.core.read.DispatcherReader;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Annotations;
import dev.dispatchkit.inspector.core.reflect.CurrentEdition;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import jakarta.annotation.security.RolesAllowed;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads the REST applications of one servlet. */
final class RestReader implements DispatcherReader {
    private final NavigableMap<String, Resources> byAddress;
    private final boolean passesOn;
    private final ListingBuilder listing;
    private final MethodGuard guard;
    private final NavigableSet<String> prefixes = new TreeSet<>();

    /**
     * @param byAddress the applications by their address below the servlet path
     * @param passesOn whether the servlet is registered as a filter that passes on the requests for which it has no
     *     resource
     */
    RestReader(Map<String, Resources> byAddress, boolean passesOn, ListingBuilder listing, MethodGuard guard) {
        this.byAddress = new TreeMap<>(byAddress);
        this.passesOn = passesOn;
        this.listing = listing;
        this.guard = guard;
    }

    @Override
    public void list(String prefix) {
        prefixes.add(prefix);
        byAddress.forEach((address, resources) -> {
            for (Endpoint one : resources.endpoints) {
                listing.mapping(
                        MappingDescriptor.Kind.RESOURCE,
                        handler(one),
                        ListingBuilder.join(prefix + address, one.pattern()),
                        new ListingBuilder.Conditions(
                                one.verb().isEmpty() ? List.of() : List.of(one.verb()),
                                List.of(),
                                List.of(),
                                one.consumes(),
                                one.produces()));
            }
            thrown(resources).forEach(type -> listing.exception(Names.of(type), type));
        });
    }

    private static Stream<Class<?>> thrown(Resources resources) {
        return resources.mappers.keySet().stream().filter(type -> !type.isAssignableFrom(RuntimeException.class));
    }

    private ListingBuilder.Handler handler(Endpoint endpoint) {
        return listing.handler(
                List.of(endpoint.type(), endpoint.method()),
                endpoint::name,
                () -> Names.shortName(endpoint.type(), endpoint.method()),
                true);
    }

    private static String longest(NavigableSet<String> starts, String path) {
        return starts.descendingSet().stream()
                .filter(start -> (path + "/").startsWith(start + "/"))
                .findFirst()
                .orElse("");
    }

    private String below(HttpServletRequest request) {
        String path = Servlets.pathOf(request);
        return path.substring(longest(prefixes, path).length());
    }

    private Resources resources(HttpServletRequest request) {
        return byAddress.getOrDefault(longest(byAddress.navigableKeySet(), below(request)), new Resources(Stream.of()));
    }

    private Match match(HttpServletRequest request) {
        String path = below(request);
        return Match.of(
                resources(request).endpoints,
                request.getMethod(),
                path.substring(longest(byAddress.navigableKeySet(), path).length()),
                requireNonNullElse(request.getContentType(), "*/*"),
                requireNonNullElse(request.getHeader("Accept"), "*/*"));
    }

    @Override
    public void lookUp(HttpServletRequest request, DispatchBuilder dispatch) {
        Match match = match(request);
        Resources resources = resources(request);
        Optional<Endpoint> best = match.best().stream().findFirst();
        resources.filters(best).forEach(dispatch::addInterceptor);
        if (best.isEmpty()) {
            dispatch.refused(match.status(), "");
        } else if (match.isTie()) {
            match.best().forEach(one -> dispatch.addTiedHandler(one.name()));
            dispatch.unknown("the implementation picks one of several methods");
        } else {
            describeMatch(best.get(), resources, dispatch);
        }
    }

    private void describeMatch(Endpoint endpoint, Resources resources, DispatchBuilder dispatch) {
        dispatch.handler(handler(endpoint));
        String annotations = Stream.of(endpoint.method(), endpoint.declared())
                .flatMap(method -> Annotations.of(endpoint.type(), method, any -> true).stream())
                .distinct()
                .collect(joining(" "));
        dispatch.annotations(annotations);
        dispatch.allAnnotations(
                annotations,
                Stream.of(endpoint.method(), endpoint.declared())
                        .flatMap(method ->
                                Annotations.described(endpoint.type(), method, any -> true, List::of).stream())
                        .distinct()
                        .toList());
        dispatch.controller(Names.of(endpoint.type()));
        dispatch.returns(String.join(",", endpoint.produces()));
        endpoint.annotations()
                .filter(RolesAllowed.class::isInstance)
                .flatMap(allowed -> Stream.of(((RolesAllowed) allowed).value()))
                .forEach(dispatch::addRole);
        if (CurrentEdition.isWhole()) {
            guard.roles(endpoint.type(), endpoint.method()).forEach(dispatch::addRole);
        }
        if (dispatch.asks(SampleQuery.Depth.FULL)) {
            thrown(resources)
                    .forEach(type -> dispatch.addException(new DispatchDescriptor.ExceptionMapping(
                            Names.of(type), resources.mapper(type), "", List.of())));
        }
    }

    @Override
    public boolean takes(HttpServletRequest request) {
        return !passesOn || match(request).status() != HttpServletResponse.SC_NOT_FOUND;
    }

    @Override
    public boolean servesFixture() {
        return false;
    }

    @Override
    public void readChoices(Choices choices) {
        // The suite runs no conformance rule on this dispatcher, so its settings do not matter.
    }
}
