package dev.dispatchkit.inspector.rest;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.dryrun.ExceptionFactory;
import dev.dispatchkit.inspector.core.dryrun.MethodGuard;
import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.servlet.ScratchResponse;
import dev.dispatchkit.inspector.protocol.Protocol;
import jakarta.annotation.Priority;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The handler stub of one REST application. It consists of four request filters, which enclose the application's
 * pre-matching filters and its post-matching filters. The API does not reveal which enclosed filter rejected a request,
 * so each group is reported as one part.
 */
public final class RestHandlerStub {
    private static final String TRACED = RestHandlerStub.class.getName();
    private static final TracedRequest.Part EARLY = TracedRequest.Part.named("a pre-matching REST filter");
    private static final TracedRequest.Part LATE = TracedRequest.Part.named("a REST filter");

    private volatile Resources resources = new Resources(Stream.of());
    private volatile UnaryOperator<Throwable> carrier = thrown -> thrown;
    private volatile MethodGuard methodGuard = MethodGuard.NONE;

    /** Returns the filters that the implementation must register. They ignore every request that is not traced. */
    List<ContainerRequestFilter> filters() {
        return List.of(new Entry(), new BeforeMatching(), new AfterMatching(), new Last());
    }

    /**
     * @param checked wraps a checked exception, so that it gets from a filter to the mappers as if a resource method
     *     had thrown it
     */
    void guard(Resources known, UnaryOperator<Throwable> checked, MethodGuard ofMethods) {
        methodGuard = ofMethods;
        resources = known;
        carrier = checked;
    }

    /** Looks at a property of the request first, because a filter may continue on another thread. */
    private static Optional<TracedRequest> traced(ContainerRequestContext request) {
        return request.getProperty(TRACED) instanceof TracedRequest traced
                ? Optional.of(traced)
                : TracedRequest.current();
    }

    private Match match(ContainerRequestContext request) {
        String path =
                ("/" + request.getUriInfo().getPath()).replaceAll(";[^/]*", "").replaceAll("/+", "/");
        return Match.of(
                resources.endpoints,
                request.getMethod(),
                path,
                requireNonNullElse(request.getHeaderString("Content-Type"), "*/*"),
                requireNonNullElse(request.getHeaderString("Accept"), "*/*"));
    }

    private void reachHandler(
            TracedRequest traced, Optional<Endpoint> endpoint, String name, ContainerRequestContext request) {
        resources.filters(endpoint).forEach(filter -> traced.entered(TracedRequest.Part.named(filter)));
        traced.passed();
        if (traced.startBinding(endpoint.map(Endpoint::name).orElse(name), new ScratchResponse())) {
            stop(request, JerseyBinding.run(request, traced).header("Cache-Control", "no-store"));
            return;
        }
        endpoint.ifPresent(matched -> checkMethodSecurity(traced, matched, request));
        Throwable thrown = traced.reachHandler(
                        endpoint.map(Endpoint::name).orElse(name), new ScratchResponse(), RestHandlerStub::sample)
                .orElse(null);
        if (thrown != null) {
            traced.exceptionResolved(resources.mapper(thrown.getClass()), true);
            RestHandlerStub.<RuntimeException>raise(
                    thrown instanceof RuntimeException ? thrown : carrier.apply(thrown));
        }
        stop(request, Response.noContent());
    }

    /** A resource that is a Spring bean may be a proxy, which checks the caller when the method is called. */
    private void checkMethodSecurity(TracedRequest traced, Endpoint endpoint, ContainerRequestContext request) {
        List<Object> matched = traced.isOfWholeEdition() ? request.getUriInfo().getMatchedResources() : List.of();
        try {
            if (!matched.isEmpty()) {
                methodGuard.check(matched.get(0), endpoint.method(), traced);
            }
        } catch (RuntimeException refusal) {
            traced.exceptionResolved(resources.mapper(refusal.getClass()), true);
            throw refusal;
        }
    }

    private static void stop(ContainerRequestContext request, Response.ResponseBuilder answer) {
        request.abortWith(answer.header("Vary", Protocol.DRY_RUN_HEADER).build());
    }

    @SuppressWarnings("unchecked") // A resource method may throw a checked exception, but a filter cannot declare one.
    private static <T extends Throwable> void raise(Throwable thrown) throws T {
        throw (T) thrown;
    }

    private static Optional<?> sample(Class<?> type) {
        if (type == WebApplicationException.class) {
            return Optional.of(new WebApplicationException(ExceptionFactory.STATUS));
        }
        if (type == Response.Status.class || type == Response.StatusType.class) {
            return Optional.of(Response.Status.CONFLICT);
        }
        return Optional.empty();
    }

    /** Runs first. If the dry run skips the pre-matching filters, it stops here. */
    @PreMatching
    @Priority(1)
    public final class Entry implements ContainerRequestFilter {
        RestHandlerStub stub() {
            return RestHandlerStub.this;
        }

        @Override
        public void filter(ContainerRequestContext request) {
            traced(request).ifPresent(traced -> {
                request.setProperty(TRACED, traced);
                traced.entered(EARLY);
                if (traced.skips(EARLY.name())) {
                    match(request).best().stream()
                            .findFirst()
                            .ifPresent(endpoint -> reachHandler(traced, Optional.of(endpoint), "", request));
                }
            });
        }
    }

    /** Stops a dry run before a sub-resource locator, which is application code that would run during matching. */
    @PreMatching
    @Priority(Integer.MAX_VALUE)
    public final class BeforeMatching implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) {
            traced(request).ifPresent(traced -> {
                traced.passed();
                String locator = traced.isDry() ? match(request).locator() : "";
                if (!locator.isEmpty()) {
                    traced.halt("the locator " + locator + " would have to run");
                    stop(request, Response.noContent());
                }
            });
        }
    }

    /** A filter that runs after matching, and so knows the resource method. */
    public abstract class Matched implements ContainerRequestFilter {
        @Context
        @Nullable
        ResourceInfo matched;

        /** Lets an OPTIONS request continue if the implementation answers it with a built-in method. */
        final void reachMethod(TracedRequest traced, ContainerRequestContext request) {
            Method method = matched == null ? null : matched.getResourceMethod();
            if (matched == null || method == null) {
                reachHandler(traced, Optional.empty(), "a resource", request);
            } else if (!request.getMethod().equals("OPTIONS") || !Resources.isBuiltIn(matched.getResourceClass())) {
                reachHandler(
                        traced,
                        resources.find(matched.getResourceClass(), method),
                        Names.of(matched.getResourceClass()) + "." + method.getName(),
                        request);
            }
        }
    }

    /** Runs first after matching. If the dry run skips the post-matching filters, it stops here. */
    @Priority(1)
    public final class AfterMatching extends Matched {
        @Override
        public void filter(ContainerRequestContext request) {
            traced(request).ifPresent(traced -> {
                traced.entered(LATE);
                if (traced.skips(LATE.name())) {
                    reachMethod(traced, request);
                }
            });
        }
    }

    /** Runs last, and stops every dry run that has got this far. */
    @Priority(Integer.MAX_VALUE)
    public final class Last extends Matched {
        @Override
        public void filter(ContainerRequestContext request) {
            traced(request).ifPresent(traced -> {
                traced.passed();
                if (traced.isDry()) {
                    reachMethod(traced, request);
                }
            });
        }
    }
}
