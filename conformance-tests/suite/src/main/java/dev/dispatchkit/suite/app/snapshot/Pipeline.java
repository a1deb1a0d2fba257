package dev.dispatchkit.suite.app.snapshot;

import dev.dispatchkit.inspector.protocol.AccessRule;
import java.util.List;
import java.util.Optional;

/**
 * What the framework says stands in front of a handler. Where dry runs were sent, their answers take the place of
 * {@code access} and {@code cors}.
 *
 * @param access what Spring Security's rules ask of a caller
 * @param cors a description of the CORS settings, or empty
 */
public record Pipeline(
        Optional<AccessRule> access,
        Annotations annotations,
        List<String> filters,
        List<String> securityFilters,
        List<String> interceptors,
        String cors) {
    public static final Pipeline EMPTY =
            new Pipeline(Optional.empty(), Annotations.NONE, List.of(), List.of(), List.of(), "");

    /** The three ordered lists of steps that a request passes. */
    public enum Chain {
        FILTERS,
        SECURITY_FILTERS,
        INTERCEPTORS
    }

    public Pipeline {
        filters = List.copyOf(filters);
        securityFilters = List.copyOf(securityFilters);
        interceptors = List.copyOf(interceptors);
    }

    public List<String> steps(Chain chain) {
        return switch (chain) {
            case FILTERS -> filters;
            case SECURITY_FILTERS -> securityFilters;
            case INTERCEPTORS -> interceptors;
        };
    }

    public Pipeline withSteps(Chain chain, List<String> steps) {
        return switch (chain) {
            case FILTERS -> new Pipeline(access, annotations, steps, securityFilters, interceptors, cors);
            case SECURITY_FILTERS -> new Pipeline(access, annotations, filters, steps, interceptors, cors);
            case INTERCEPTORS -> new Pipeline(access, annotations, filters, securityFilters, steps, cors);
        };
    }

    public Pipeline withAccess(Optional<AccessRule> rule) {
        return new Pipeline(rule, annotations, filters, securityFilters, interceptors, cors);
    }

    public Pipeline withAnnotations(Annotations written) {
        return new Pipeline(access, written, filters, securityFilters, interceptors, cors);
    }

    public Pipeline withCors(String settings) {
        return new Pipeline(access, annotations, filters, securityFilters, interceptors, settings);
    }
}
