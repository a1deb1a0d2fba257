package dev.dispatchkit.inspector.rest;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.dryrun.DryRun;
import dev.dispatchkit.inspector.core.dryrun.Throwables;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.servlet.ScratchResponse;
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
 * The door of one application: a request filter before all of its own, and one after, on either side of the matching.
 * The API does not tell which of the filters between has turned a request away, so they count as one.
 */
public final class RestDoor {
    private static final String RUN = RestDoor.class.getName();
    private static final DryRun.Part EARLY = DryRun.Part.named("a pre-matching REST filter");
    private static final DryRun.Part LATE = DryRun.Part.named("a REST filter");

    private volatile Resources resources = new Resources(Stream.of());
    private volatile UnaryOperator<Throwable> carrier = thrown -> thrown;

    /** For the implementation to register. They do nothing for a request that the token has not marked. */
    List<ContainerRequestFilter> filters() {
        return List.of(new Entry(), new BeforeMatching(), new AfterMatching(), new Last());
    }

    /** The carrier takes a checked exception from a filter to the mappers, as if a resource method had thrown it. */
    void guard(Resources known, UnaryOperator<Throwable> checked) {
        resources = known;
        carrier = checked;
    }

    /** A filter may go on in another thread. */
    private static Optional<DryRun> run(ContainerRequestContext request) {
        return request.getProperty(RUN) instanceof DryRun run ? Optional.of(run) : DryRun.current();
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

    private void arrive(DryRun run, Optional<Endpoint> endpoint, String name, ContainerRequestContext request) {
        resources.filters(endpoint).forEach(filter -> run.entered(DryRun.Part.named(filter)));
        run.passed();
        Throwable thrown = run.arrive(
                        endpoint.map(Endpoint::name).orElse(name), new ScratchResponse(), RestDoor::sample)
                .orElse(null);
        if (thrown != null) {
            run.asked(resources.mapper(thrown.getClass()), true);
            RestDoor.<RuntimeException>raise(thrown instanceof RuntimeException ? thrown : carrier.apply(thrown));
        }
        stop(request);
    }

    private static void stop(ContainerRequestContext request) {
        request.abortWith(Response.noContent().header("Vary", DryRun.HEADER).build());
    }

    @SuppressWarnings("unchecked") // A resource method may throw any type, and a filter may not.
    private static <T extends Throwable> void raise(Throwable thrown) throws T {
        throw (T) thrown;
    }

    private static Optional<?> sample(Class<?> type) {
        return type == WebApplicationException.class
                ? Optional.of(new WebApplicationException(Throwables.STATUS))
                : Optional.of(Response.Status.CONFLICT)
                        .filter(any -> type == Response.Status.class || type == Response.StatusType.class);
    }

    /** Where the logins before the matching are to step aside, the door is here. */
    @PreMatching
    @Priority(1)
    public final class Entry implements ContainerRequestFilter {
        RestDoor door() {
            return RestDoor.this;
        }

        @Override
        public void filter(ContainerRequestContext request) {
            run(request).ifPresent(run -> {
                request.setProperty(RUN, run);
                run.entered(EARLY);
                if (run.skips(EARLY.name())) {
                    match(request).best().stream()
                            .findFirst()
                            .ifPresent(endpoint -> arrive(run, Optional.of(endpoint), "", request));
                }
            });
        }
    }

    /** A sub-resource locator is the application's code, and runs as a part of the matching. */
    @PreMatching
    @Priority(Integer.MAX_VALUE)
    public final class BeforeMatching implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) {
            run(request).ifPresent(run -> {
                run.passed();
                String locator = run.isDry() ? match(request).locator() : "";
                if (!locator.isEmpty()) {
                    run.halt("the locator " + locator + " would have to run");
                    stop(request);
                }
            });
        }
    }

    /** One that knows the resource method. */
    public abstract class Matched implements ContainerRequestFilter {
        @Context
        @Nullable
        ResourceInfo matched;

        /** An implementation answers OPTIONS by a method of its own. */
        final void arriveAtMethod(DryRun run, ContainerRequestContext request) {
            Method method = matched == null ? null : matched.getResourceMethod();
            if (matched == null || method == null) {
                arrive(run, Optional.empty(), "a resource", request);
            } else if (!request.getMethod().equals("OPTIONS") || !Resources.isBuiltIn(matched.getResourceClass())) {
                arrive(
                        run,
                        resources.find(matched.getResourceClass(), method),
                        Names.of(matched.getResourceClass()) + "." + method.getName(),
                        request);
            }
        }
    }

    /** Where the logins after the matching are to step aside, the door is here. */
    @Priority(1)
    public final class AfterMatching extends Matched {
        @Override
        public void filter(ContainerRequestContext request) {
            run(request).ifPresent(run -> {
                run.entered(LATE);
                if (run.skips(LATE.name())) {
                    arriveAtMethod(run, request);
                }
            });
        }
    }

    /** The door itself. */
    @Priority(Integer.MAX_VALUE)
    public final class Last extends Matched {
        @Override
        public void filter(ContainerRequestContext request) {
            run(request).ifPresent(run -> {
                run.passed();
                if (run.isDry()) {
                    arriveAtMethod(run, request);
                }
            });
        }
    }
}
