package dev.dispatchkit.inspector.core.read;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.inspector.protocol.AnnotationDescriptor;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor.ExceptionMapping;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor.Rival;
import dev.dispatchkit.inspector.protocol.SampleQuery.Depth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Collects what would happen to one sample request, while the readers of filters and dispatchers look it up. {@link
 * DispatchDescriptor} explains each field.
 */
public final class DispatchBuilder {
    private final Depth depth;
    private final List<String> tie = new ArrayList<>();
    private final List<String> filters = new ArrayList<>();
    private final List<String> security = new ArrayList<>();
    private final List<String> interceptors = new ArrayList<>();
    private final List<String> roles = new ArrayList<>();
    private final List<ExceptionMapping> exceptions = new ArrayList<>();
    private final List<Rival> rivals = new ArrayList<>();
    private int id = -1;
    private String handler = "";
    private int status;
    private String takenBy = "";
    private Optional<AccessRule> access = Optional.empty();
    private String annotations = "";
    private String allAnnotations = "";
    private List<AnnotationDescriptor> eachAnnotation = List.of();
    private String cors = "";
    private List<String> origins = List.of();
    private List<String> corsHeaders = List.of();
    private String unknown = "";
    private String found = "";
    private String controller = "";
    private String returns = "";

    public DispatchBuilder(Depth depth) {
        this.depth = depth;
    }

    /** Returns whether the query asks for at least this much detail. */
    public boolean asks(Depth wanted) {
        return depth.compareTo(wanted) >= 0;
    }

    public void handler(ListingBuilder.Handler chosen) {
        id = chosen.id();
        handler = chosen.name();
    }

    /**
     * Records that the framework would reject the request.
     *
     * @param exceptionHandler the application's exception handler that would write the response, or empty
     */
    public void refused(int code, String exceptionHandler) {
        status = code;
        if (!exceptionHandler.isEmpty()) {
            takenBy = exceptionHandler;
        }
    }

    public boolean isRefused() {
        return status != 0;
    }

    /** Records what a caller needs. Only the first rule counts, because the request meets it first. */
    public void access(AccessRule rule) {
        if (access.isEmpty()) {
            access = Optional.of(rule);
        }
    }

    /** Records why the look-up is incomplete. Only the first reason is kept. */
    public void unknown(String reason) {
        if (unknown.isEmpty()) {
            unknown = reason;
        }
    }

    public void annotations(String text) {
        annotations = text;
    }

    /** Records the annotations as one text, which locks of formats 1 and 2 hold, and one by one. */
    public void allAnnotations(String text, List<AnnotationDescriptor> each) {
        allAnnotations = text;
        eachAnnotation = List.copyOf(each);
    }

    public void found(String text) {
        found = text;
    }

    public void controller(String text) {
        controller = text;
    }

    public void returns(String text) {
        returns = text;
    }

    public void addTiedHandler(String name) {
        tie.add(name);
    }

    public void addFilter(String name) {
        filters.add(name);
    }

    public void addSecurityFilter(String name) {
        security.add(name);
    }

    public void addInterceptor(String name) {
        interceptors.add(name);
    }

    public void addRole(String name) {
        roles.add(name);
    }

    public void addException(ExceptionMapping mapping) {
        exceptions.add(mapping);
    }

    /** Adds a mapping whose pattern matches the path, but which does not get the request. */
    public void addRival(ListingBuilder.Handler rival, String pattern, String why) {
        rivals.add(new Rival(rival.name(), pattern, why));
    }

    /** Records the CORS settings. Only the first settings count, because the request meets them first. */
    public void cors(
            Collection<String> allowedOrigins,
            Collection<String> methods,
            Collection<String> headers,
            Collection<String> exposed,
            boolean credentials) {
        if (!cors.isEmpty()) {
            return;
        }
        origins = List.copyOf(allowedOrigins);
        corsHeaders = List.copyOf(headers);
        cors = Stream.of(
                        origins.isEmpty() ? "no origin" : part("origins", origins),
                        part("methods", methods),
                        part("headers", headers),
                        part("exposes", exposed),
                        credentials ? "credentials" : "")
                .filter(part -> !part.isEmpty())
                .collect(joining("; "));
    }

    private static String part(String label, Collection<String> values) {
        return values.isEmpty() ? "" : label + " " + String.join(", ", new TreeSet<>(values));
    }

    public DispatchDescriptor build() {
        return new DispatchDescriptor(
                id,
                handler,
                status,
                takenBy,
                List.copyOf(tie),
                List.copyOf(filters),
                List.copyOf(security),
                List.copyOf(interceptors),
                access,
                annotations,
                allAnnotations,
                eachAnnotation,
                List.copyOf(roles),
                cors,
                origins,
                corsHeaders,
                unknown,
                List.copyOf(exceptions),
                found,
                List.copyOf(rivals),
                controller,
                returns);
    }
}
